package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.List;
import malloclab.Layout;
import malloclab.checker.Doubt.Topic;
import malloclab.checker.PreviousBit.Situations;
import org.jspecify.annotations.Nullable;

/**
 * Checks the previous-allocated bit that the layout states, or else the one that the heap shows.
 */
final class PreviousBitCheck {
  private static final int AFTER_FREE = PreviousBit.situations(false, 0, false);

  /** If the bit is wrong here, freeing the block coalesces it with an allocated block. */
  private static final int ALLOCATED_AFTER_ALLOCATED = PreviousBit.situations(true, 1, true);

  /** In a smaller heap, a flag with another meaning may have matched by chance. */
  private static final int BLOCKS_BEYOND_CHANCE = 16;

  private final List<PreviousBit> candidates =
      List.of(
          new PreviousBit(1, false, LayoutWord.PREVIOUS_ALLOCATED_BIT_1),
          new PreviousBit(2, false, LayoutWord.PREVIOUS_ALLOCATED_BIT_2),
          new PreviousBit(1, true, LayoutWord.PREVIOUS_FREE_BIT_1),
          new PreviousBit(2, true, LayoutWord.PREVIOUS_FREE_BIT_2));

  private final boolean allocatorFailed;
  private Situations now = new Situations(0, 0, 0);
  private @Nullable Situations learned;
  private boolean footerless;
  private int mostBlocks;
  private int situationsSeen;
  private int flagsSeen;
  private int likelyFlags;
  private boolean statedBitInDoubt;

  PreviousBitCheck(boolean allocatorFailed) {
    this.allocatorFailed = allocatorFailed;
  }

  /** Call this for each heap whose blocks lead to the epilogue, before {@link #check}. */
  void learn(BoundaryTags tags, Survey survey, Layout layout) {
    int epilogue = tags.header(tags.epilogue());
    int first = survey.lastBlock() == NULL ? 0 : Survey.situation(true, tags.header(tags.first()));
    now =
        new Situations(
            first, survey.situations(), Survey.situation(survey.lastAllocated(), epilogue));
    mostBlocks = Math.max(mostBlocks, survey.allocatedBlocks() + survey.freeBlocks());
    situationsSeen |= survey.situations();
    flagsSeen |= tags.flagsIn(survey.headerBits() | epilogue);
    if (learned != null && now.isSameAs(learned)) {
      return;
    }
    learned = now;
    footerless = survey.allocatedFooters() == 0;
    for (PreviousBit candidate : candidates) {
      // A trusted bit that is wrong is a finding. It is not evidence against the bit.
      if (!isTrusted(candidate, layout)
          || candidate.wrongWhereKept(now).isEmpty()
          || hasRightRival(candidate)) {
        candidate.learn(now);
      }
    }
    updateLikelyFlags(tags);
  }

  private void updateLikelyFlags(BoundaryTags tags) {
    likelyFlags = 0;
    for (PreviousBit candidate : candidates) {
      likelyFlags |= candidate.isLikely() ? tags.flagsIn(candidate.mask()) : 0;
    }
  }

  private boolean isTrusted(PreviousBit bit, Layout layout) {
    return bit.isProven()
        || !layout.hasAllocatedFooters() && bit.hasHadBothValues()
        || allocatorFailed && mayExplainFailure(bit);
  }

  /** A correct design may ignore the epilogue's bit. But this allocator is not correct. */
  private boolean mayExplainFailure(PreviousBit bit) {
    Situations wrong = bit.wrongWhereKept(now);
    return footerless
        && bit.isLikely()
        && wrong.middle() == 0
        && (wrong.epilogue() & ALLOCATED_AFTER_ALLOCATED) != 0;
  }

  /** Another flag, such as one for mini blocks, can look like the bit for some time. */
  private boolean hasRightRival(PreviousBit bit) {
    for (PreviousBit rival : candidates) {
      if (rival != bit && rival.isLikely() && rival.wrongWhereKept(now).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a bit describes the previous block, as far as the heap has shown. */
  boolean isLikely() {
    return likelyFlags != 0;
  }

  /** The mask of the bit that {@link #isLikely}, or 0. */
  int mask() {
    return likelyFlags;
  }

  boolean hasFlags() {
    return flagsSeen != 0;
  }

  boolean sawBlockAfterFree() {
    return (situationsSeen & AFTER_FREE) != 0;
  }

  boolean hasTwoFlags() {
    return flagsSeen == BoundaryTags.FLAGS;
  }

  /** Whether the header after this free block says that the block is allocated. */
  boolean hides(BoundaryTags tags, Block free) {
    int after = Survey.situation(false, tags.header(free.address() + free.size()));
    for (PreviousBit candidate : candidates) {
      if (candidate.isLikely() && !candidate.wrong(new Situations(0, after, 0)).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** {@code needsBit}: whether only free blocks have footers, so that coalescing needs the bit. */
  void check(BoundaryTags tags, Layout layout, boolean needsBit, Findings found) {
    for (PreviousBit bit : candidates) {
      if (layout.previousBit() != 0 && !statedBitInDoubt) {
        if (bit.isStatedBy(layout)) {
          checkStated(tags, bit, found);
        }
      } else if (isLikely() && !bit.wrongWhereKept(now).isEmpty() && isTrusted(bit, layout)) {
        checkInferred(tags, bit, layout, needsBit, found);
        return;
      }
    }
  }

  private void checkStated(BoundaryTags tags, PreviousBit bit, Findings found) {
    Situations wrong = bit.wrong(now);
    if (wrong.isEmpty()) {
      return;
    }
    Finding finding = locate(tags, bit, wrong);
    PreviousBit rival = null;
    for (PreviousBit candidate : candidates) {
      rival = rival == null && candidate != bit && candidate.isLikely() ? candidate : rival;
    }
    if (bit.wasSet() && (rival == null || bit.isProven())) {
      found.error(finding);
    } else if (!found.isOpen(Topic.PREVIOUS_BIT)) {
      statedBitInDoubt = true;
    } else if (rival == null) {
      String advice =
          "The layout names this bit, but no header has had it set. Either the layout is wrong, or the code does not set the bit";
      found.doubt(new Doubt(finding, Topic.PREVIOUS_BIT, advice, null));
    } else {
      String advice = "The layout seems to name the wrong bit. To name the one that fits the heap";
      found.doubt(new Doubt(finding, Topic.PREVIOUS_BIT, advice, rival.word()));
    }
  }

  private void checkInferred(
      BoundaryTags tags, PreviousBit bit, Layout layout, boolean needsBit, Findings found) {
    Situations wrong = bit.wrongWhereKept(now);
    int harmful = ALLOCATED_AFTER_ALLOCATED | (layout.coalescesImmediately() ? AFTER_FREE : 0);
    int atEpilogue = layout.hasAllocatedFooters() ? 0 : ALLOCATED_AFTER_ALLOCATED;
    Situations certain = new Situations(0, wrong.middle() & harmful, wrong.epilogue() & atEpilogue);
    if (!certain.isEmpty() && needsBit) {
      found.error(locate(tags, bit, certain));
    } else if (!needsBit && mostBlocks < BLOCKS_BEYOND_CHANCE) {
      bit.learn(now);
      updateLikelyFlags(tags);
    } else if (found.isOpen(Topic.PREVIOUS_BIT)) {
      String advice =
          "This bit was right until now, so that is probably a bug. To have every wrong bit reported as an error";
      found.doubt(new Doubt(locate(tags, bit, wrong), Topic.PREVIOUS_BIT, advice, bit.word()));
    }
  }

  private static Finding locate(BoundaryTags tags, PreviousBit bit, Situations wrong) {
    int block = tags.first();
    if (wrong.first() != 0) {
      return bit.finding(tags, block, NULL);
    }
    int previous = NULL;
    for (; block != tags.epilogue(); block += tags.size(block)) {
      if (previous != NULL
          && (Survey.situation(tags.isAllocated(previous), tags.header(block)) & wrong.middle())
              != 0) {
        break;
      }
      previous = block;
    }
    return bit.finding(tags, block, previous);
  }
}
