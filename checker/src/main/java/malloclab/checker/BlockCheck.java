package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.List;
import malloclab.Heap;
import malloclab.Layout;
import malloclab.Walker;
import malloclab.checker.Doubt.Topic;
import malloclab.checker.Finding.Kind;
import org.jspecify.annotations.Nullable;

/** Checks the blocks of a heap in address order. */
final class BlockCheck {
  private final Heap heap;
  private final FormatGuess guess;
  private final PreviousBitCheck previousBit;
  private final FooterCheck footers;
  private boolean everFitted;
  private int freeBlockCount;

  BlockCheck(Heap heap, FormatGuess guess, boolean allocatorFailed) {
    this.heap = heap;
    this.guess = guess;
    previousBit = new PreviousBitCheck(allocatorFailed);
    footers = new FooterCheck(previousBit);
  }

  /** Whether the checker must find the blocks by itself. */
  static boolean isGuess(Layout layout) {
    return layout.prologue() == NULL && layout.walker().isEmpty();
  }

  /** Returns the free blocks, which are complete if the findings are sound. */
  FreeBlocks check(Walker walker, Layout layout, Findings found) {
    FreeBlocks free = new FreeBlocks(heap, walker, freeBlockCount);
    BoundaryTags tags = walker instanceof BoundaryTags known ? known : null;
    Survey survey = new Survey(new BlockWalk(heap, walker), tags, free);
    Finding last =
        survey.obstacle() == null && tags != null ? tags.checkEpilogue() : survey.obstacle();
    boolean fits = last == null && survey.isAligned(heap.alignment());
    freeBlockCount = free.count();
    if (tags != null) {
      if (!fits && guess.findsFlagInBit3(tags)) {
        return check(tags.withBit3AsFlag(), layout, found);
      }
      if (!fits && !everFitted && !isGuess(layout)) {
        found.error(checkDescription(tags));
      }
      if (!found.isSound()) {
        return free;
      }
      learn(tags, survey, layout, fits);
      checkStart(tags, layout, found);
    }
    if (!fits || needsCloserLook(tags, survey, layout, found)) {
      checkEachBlock(walker, tags, layout, found);
    }
    if (last != null) {
      reportFormat(tags, last, survey.lastBlock(), layout, found);
    } else if (tags != null && found.isSound()) {
      boolean allHaveFooters = survey.allocatedFooters() == survey.allocatedBlocks();
      boolean needsBit =
          footers.sawFreeFooter() && !(allHaveFooters && layout.hasAllocatedFooters());
      previousBit.check(tags, layout, needsBit, found);
    }
    return free;
  }

  private void learn(BoundaryTags tags, Survey survey, Layout layout, boolean fits) {
    footers.learn(survey);
    if (fits) {
      everFitted = true;
      guess.noteFit(survey);
      previousBit.learn(tags, survey, layout);
    }
  }

  /** For a layout that has never fitted. It is wrong if the heap is valid with another one. */
  private @Nullable Finding checkDescription(BoundaryTags stated) {
    BoundaryTags real = FormatSearch.fittingFormat(heap);
    if (real != null && real.headerBytes() != stated.headerBytes()) {
      return wrongHeaderSize(real);
    }
    if (real != null && real.prologue() != NULL && real.prologue() != stated.prologue()) {
      Finding outside = stated.checkPrologue();
      String format =
          "the layout gives 0x%08x as the prologue's address, but the prologue is at 0x%08x";
      return outside != null && outside.block() == NULL
          ? outside
          : Finding.of(Kind.PROLOGUE, NULL, List.of(), format, stated.prologue(), real.prologue());
    }
    return null;
  }

  private void checkStart(BoundaryTags tags, Layout layout, Findings found) {
    if (tags.checkPrologue() == null) {
      footers.checkPrologue(tags, layout, guess.isConfirmed(), found);
    }
    if (layout.hasEightByteHeaders() && tags.headerBytes() != BoundaryTags.WIDE) {
      found.doubt(new Doubt(wrongHeaderSize(tags), Topic.HEADER_SIZE, "Correct the layout", null));
    }
  }

  private static Finding wrongHeaderSize(BoundaryTags real) {
    String message =
        real.headerBytes() == BoundaryTags.WIDE
            ? "the headers in this heap have 8 bytes, so the layout needs withEightByteHeaders()"
            : "the layout says that headers have 8 bytes, but in this heap they have 4";
    return Finding.of(Kind.BLOCK_SIZE, NULL, List.of(), message);
  }

  private boolean needsCloserLook(
      @Nullable BoundaryTags tags, Survey survey, Layout layout, Findings found) {
    return tags != null && footers.needsCloserLook(survey, layout, found)
        || survey.hasAdjacentFreeBlocks()
            && !layout.defersCoalescing()
            && found.isOpen(Topic.COALESCING);
  }

  private void checkEachBlock(
      Walker walker, @Nullable BoundaryTags tags, Layout layout, Findings found) {
    BlockWalk walk = new BlockWalk(heap, walker);
    Block previous = null;
    while (!found.isFull() && walk.advance()) {
      Block block = walk.current();
      int before = previous == null ? NULL : previous.address();
      if ((block.address() & (heap.alignment() - 1)) != 0) {
        reportFormat(tags, misaligned(block), before, layout, found);
      } else if (tags != null
          && !tags.footerMatches(block.address(), walk.header())
          && footers.expectsFooter(block, layout, found)) {
        reportFooter(tags, block, layout, found);
      }
      if (previous != null && !previous.allocated() && !block.allocated()) {
        reportAdjacent(previous, block, layout, found);
      }
      previous = block;
    }
  }

  private void reportFooter(BoundaryTags tags, Block block, Layout layout, Findings found) {
    Finding finding = tags.badFooter(block.address());
    if (finding.kind() == Kind.BLOCK_ALIGNMENT) {
      reportFormat(tags, finding, NULL, layout, found);
      return;
    }
    boolean ordinary =
        guess.isConfirmed()
            && !guess.hasUnknownFlag(tags, block.address(), previousBit.mask())
            && (block.allocated() || !previousBit.hides(tags, block));
    footers.report(finding, block, layout, ordinary, found);
  }

  private void reportFormat(
      @Nullable BoundaryTags tags, Finding finding, int previous, Layout layout, Findings found) {
    if (tags != null && isGuess(layout)) {
      guess.report(tags, finding, previous, previousBit.mask(), found);
    } else {
      found.error(finding);
    }
  }

  private static void reportAdjacent(Block previous, Block block, Layout layout, Findings found) {
    if (layout.defersCoalescing() || !found.isOpen(Topic.COALESCING)) {
      return;
    }
    Finding finding =
        Finding.of(
            Kind.UNCOALESCED,
            block.address(),
            List.of(previous.start(), block.start()),
            "free blocks 0x%08x (%d bytes) and 0x%08x (%d bytes) are adjacent, but were not coalesced",
            previous.address(),
            previous.size(),
            block.address(),
            block.size());
    if (layout.coalescesImmediately()) {
      found.error(finding);
    } else {
      String advice = "That can waste memory. If you coalesce later on purpose";
      found.doubt(new Doubt(finding, Topic.COALESCING, advice, LayoutWord.DEFERRED_COALESCING));
    }
  }

  private Finding misaligned(Block block) {
    return Finding.of(
        Kind.BLOCK_ALIGNMENT,
        block.address(),
        List.of(block.start()),
        "block 0x%08x is not aligned: its payload starts %d bytes after a multiple of %d",
        block.address(),
        block.address() % heap.alignment(),
        heap.alignment());
  }
}
