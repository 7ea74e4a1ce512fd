package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.List;
import malloclab.Layout;
import malloclab.checker.Finding.Kind;

/**
 * One way to record the previous block's state in a header, and whether the heap has kept to it.
 */
final class PreviousBit {
  private final int bit;
  private final boolean meansFree;
  private final LayoutWord word;

  /** The set of each {@link Survey#situation} that disagrees with this bit. */
  private final int wrongSituations;

  private int situationsSeen;
  private int edgeSituationsSeen;
  private int epilogueSituationsSeen;
  private boolean refuted;
  private boolean firstIgnored;
  private boolean epilogueIgnored;

  PreviousBit(int bit, boolean meansFree, LayoutWord word) {
    this.bit = bit;
    this.meansFree = meansFree;
    this.word = word;
    this.wrongSituations =
        situations(true, mask(), meansFree) | situations(false, mask(), !meansFree);
  }

  /** The situations after such a block in which the masked bit of the header is as given. */
  static int situations(boolean previousAllocated, int mask, boolean set) {
    int situations = 0;
    for (int header = 0; header < 8; header++) {
      situations |= ((header & mask) != 0) == set ? Survey.situation(previousAllocated, header) : 0;
    }
    return situations;
  }

  /**
   * The situations of one heap. The two edges are kept apart, because some correct allocators do
   * not update the bit there.
   *
   * @param first the first block's, or 0 if there is no block
   */
  record Situations(int first, int middle, int epilogue) {
    boolean isEmpty() {
      return (first | middle | epilogue) == 0;
    }

    /** A record's own {@code equals} is slow the first time that it runs. */
    boolean isSameAs(Situations other) {
      return first == other.first && middle == other.middle && epilogue == other.epilogue;
    }

    Situations only(int wanted) {
      return new Situations(first & wanted, middle & wanted, epilogue & wanted);
    }
  }

  int mask() {
    return 1 << bit;
  }

  LayoutWord word() {
    return word;
  }

  boolean isStatedBy(Layout layout) {
    return layout.previousBit() == bit && layout.previousBitMeansFree() == meansFree;
  }

  /** What disagrees with this bit. */
  Situations wrong(Situations now) {
    return now.only(wrongSituations);
  }

  /** The same, without the edges where the bit is not kept. */
  Situations wrongWhereKept(Situations now) {
    return wrong(
        new Situations(
            firstIgnored ? 0 : now.first(), now.middle(), epilogueIgnored ? 0 : now.epilogue()));
  }

  /** Takes this heap as correct. */
  void learn(Situations now) {
    Situations wrong = wrong(now);
    refuted |= wrong.middle() != 0;
    firstIgnored |= wrong.first() != 0;
    epilogueIgnored |= wrong.epilogue() != 0;
    situationsSeen |= now.middle();
    edgeSituationsSeen |= (now.first() | now.epilogue()) & ~wrongSituations;
    epilogueSituationsSeen |= epilogueIgnored ? 0 : now.epilogue();
  }

  /** Whether the bit has been set, and has always been right. */
  boolean isLikely() {
    return !refuted && wasSet();
  }

  boolean wasSet() {
    return ((situationsSeen | edgeSituationsSeen) & situations(!meansFree, mask(), true)) != 0;
  }

  /** Whether it has been right in so many kinds of places that it cannot mean something else. */
  boolean isProven() {
    boolean followsFreeBlocks = sawAfter(false, situationsSeen) || epilogueHasHadBothValues();
    return !refuted
        && followsFreeBlocks
        && (situationsSeen & situations(true, 1, true)) != 0
        && (situationsSeen & situations(true, 1, false)) != 0;
  }

  /** Less than {@link #isProven}, but enough if the layout needs such a bit. */
  boolean hasHadBothValues() {
    int seen = situationsSeen | edgeSituationsSeen;
    return !refuted
        && (sawAfter(true, seen) && sawAfter(false, situationsSeen) || epilogueHasHadBothValues());
  }

  private boolean epilogueHasHadBothValues() {
    return sawAfter(true, epilogueSituationsSeen) && sawAfter(false, epilogueSituationsSeen);
  }

  private static boolean sawAfter(boolean previousAllocated, int seen) {
    return (seen & situations(previousAllocated, 0, false)) != 0;
  }

  /** {@code previous} is the block before, or NULL for the prologue. */
  Finding finding(BoundaryTags tags, int block, int previous) {
    boolean isFirst = previous == NULL;
    int tag = tags.headerBytes();
    String before =
        isFirst
            ? "no block comes before it"
            : String.format(
                "the previous block, 0x%08x, is %s",
                previous, tags.isAllocated(previous) ? "allocated" : "free");
    return Finding.of(
        Kind.PREVIOUS_BIT,
        block,
        isFirst ? List.of(block - tag) : List.of(block - tag, previous - tag),
        "the previous-%s bit (bit %d) of %s is %s, but %s",
        meansFree ? "free" : "allocated",
        bit,
        block == tags.epilogue() ? "the epilogue" : String.format("block 0x%08x", block),
        (tags.header(block) & mask()) != 0 ? "set" : "clear",
        before);
  }
}
