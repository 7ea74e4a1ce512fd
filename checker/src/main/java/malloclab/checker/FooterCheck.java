package malloclab.checker;

import malloclab.Layout;
import malloclab.checker.Doubt.Topic;

/** Learns which blocks have footers, and decides what a missing footer means. */
final class FooterCheck {
  private static final int MINI_BLOCK = 16;

  /** A larger block has room for 8-byte tags and two 8-byte links. */
  private static final int LARGEST_WITHOUT_ROOM = 24;

  /** Some designs write a footer only when they extend the heap, so one footer proves little. */
  private static final int ENOUGH_FOOTERS = 3;

  private final PreviousBitCheck previousBit;
  private int allocatedFooters;
  private int freeFooters;
  private int freeFooterHash;
  private int smallestWithFooter = Integer.MAX_VALUE;

  FooterCheck(PreviousBitCheck previousBit) {
    this.previousBit = previousBit;
  }

  void learn(Survey survey) {
    allocatedFooters = Math.max(allocatedFooters, survey.allocatedFooters());
    if (survey.freeFooterHash() != 0 && survey.freeFooterHash() != freeFooterHash) {
      freeFooters = Math.min(freeFooters + 1, ENOUGH_FOOTERS);
      freeFooterHash = survey.freeFooterHash();
    }
    smallestWithFooter = Math.min(smallestWithFooter, survey.smallestWithFooter());
  }

  boolean sawFreeFooter() {
    return freeFooters > 0;
  }

  /** Whether the survey saw a block without a footer that it may need. */
  boolean needsCloserLook(Survey survey, Layout layout, Findings found) {
    int largest = survey.largestWithoutFooter();
    return survey.allocatedFooters() < survey.allocatedBlocks()
            && expectsAllocatedFooters(layout, found)
        || largest > 0 && expectsFreeFooter(largest, layout, found);
  }

  boolean expectsFooter(Block block, Layout layout, Findings found) {
    return block.allocated()
        ? expectsAllocatedFooters(layout, found)
        : expectsFreeFooter(block.size(), layout, found);
  }

  private boolean expectsAllocatedFooters(Layout layout, Findings found) {
    // With a previous-allocated bit, a payload may overwrite a footer that malloc wrote.
    boolean needsNone = previousBit.isLikely() || previousBit.hasFlags() && allocatedFooters == 0;
    return layout.hasAllocatedFooters()
        && found.isOpen(Topic.ALLOCATED_FOOTERS)
        && !(BlockCheck.isGuess(layout) && (needsNone || layout.previousBit() != 0));
  }

  private boolean expectsFreeFooter(int size, Layout layout, Findings found) {
    return layout.hasFreeFooter(size)
        && found.isOpen(Topic.FREE_FOOTERS)
        && !(mayBeMini(size) && (BlockCheck.isGuess(layout) || !found.isOpen(Topic.MINI_BLOCKS)));
  }

  private boolean mayBeMini(int size) {
    return size <= LARGEST_WITHOUT_ROOM
        && previousBit.hasFlags()
        && (size < smallestWithFooter || size <= MINI_BLOCK && previousBit.hasTwoFlags());
  }

  void checkPrologue(BoundaryTags tags, Layout layout, boolean formatIsSure, Findings found) {
    Finding finding = tags.checkPrologueFooter();
    if (finding == null || !expectsAllocatedFooters(layout, found)) {
      return;
    }
    if (!BlockCheck.isGuess(layout)) {
      reportAgainstLayout(finding, found);
    } else if (formatIsSure
        && found.isOpen(Topic.PROLOGUE_FOOTER)
        && !tags.holdsAddress(finding.words().get(1))) {
      found.error(finding);
    } else {
      String advice = "That is a bug, unless you keep a link there on purpose";
      found.doubt(new Doubt(finding, Topic.PROLOGUE_FOOTER, advice, null));
    }
  }

  /**
   * Reports a block that lacks the footer that is expected.
   *
   * @param ordinary false if the headers show that this may be a special kind of block
   */
  void report(Finding finding, Block block, Layout layout, boolean ordinary, Findings found) {
    if (BlockCheck.isGuess(layout)) {
      if (block.allocated()) {
        reportAllocated(finding, found);
      } else {
        reportFree(finding, block.size(), ordinary, found);
      }
    } else if (block.allocated()) {
      reportAgainstLayout(finding, found);
    } else if (block.size() <= MINI_BLOCK
        && block.size() < smallestWithFooter
        && mayBeMini(block.size())) {
      String advice =
          "The layout says that it has a footer, but no free block of this size has had one. If that is your design";
      found.doubt(new Doubt(finding, Topic.MINI_BLOCKS, advice, LayoutWord.MINI_BLOCKS));
    } else {
      found.error(finding);
    }
  }

  private void reportAgainstLayout(Finding finding, Findings found) {
    if (allocatedFooters == 0 && previousBit.isLikely()) {
      String advice =
          "The layout says that allocated blocks have footers, but none has had one. If that is your design";
      found.doubt(
          new Doubt(finding, Topic.ALLOCATED_FOOTERS, advice, LayoutWord.NO_ALLOCATED_FOOTERS));
    } else {
      found.error(finding);
    }
  }

  private void reportAllocated(Finding finding, Findings found) {
    String advice = "If only your free blocks have footers";
    Doubt doubt =
        new Doubt(finding, Topic.ALLOCATED_FOOTERS, advice, LayoutWord.NO_ALLOCATED_FOOTERS);
    // A previous-free bit shows only after a free block, and perhaps never in the epilogue.
    if (allocatedFooters >= 2 && !previousBit.hasFlags() && previousBit.sawBlockAfterFree()) {
      found.error(finding);
    } else if (allocatedFooters > 0 || freeFooters > 0 && !previousBit.hasFlags()) {
      found.doubt(doubt);
    } else {
      found.weakDoubt(doubt);
    }
  }

  private void reportFree(Finding finding, int size, boolean ordinary, Findings found) {
    String advice = "That is a bug if coalescing reads this footer. If it never reads footers";
    Doubt doubt = new Doubt(finding, Topic.FREE_FOOTERS, advice, LayoutWord.NO_FOOTERS);
    boolean hasRoom = size > LARGEST_WITHOUT_ROOM || size >= smallestWithFooter;
    if (ordinary && hasRoom && (freeFooters == ENOUGH_FOOTERS || allocatedFooters > 0)) {
      found.error(finding);
    } else if (freeFooters > 0 || allocatedFooters > 0) {
      found.doubt(doubt);
    } else {
      found.weakDoubt(doubt);
    }
  }
}
