package malloclab.checker;

import java.util.Random;

/**
 * The choices that make up one correct allocator.
 *
 * @param tag the bytes in a header
 * @param previousMask the flag that describes the previous block, or 0
 * @param extraMask a flag with another meaning, or 0
 * @param preamble the bytes of list heads before the blocks
 * @param chunk the least that the heap grows by
 */
record Design(
    int tag,
    Footers footers,
    int previousMask,
    boolean setIfFree,
    boolean keepsEpilogueBit,
    int extraMask,
    Extra extra,
    boolean deferred,
    Prologue prologue,
    boolean epilogue,
    int preamble,
    int chunk,
    boolean lazy) {

  enum Footers {
    ALL,
    /** malloc writes one, but the payload may overwrite it. */
    OVERWRITTEN,
    FREE_ONLY,
    NOT_ON_MINI_BLOCKS,
    NONE
  }

  enum Extra {
    RANDOM_TAG,
    PREVIOUS_IS_MINI,
    SET_IF_FREE,
    ALWAYS_SET
  }

  enum Prologue {
    TEXTBOOK,
    LARGE,
    ONE_TAG,
    NONE
  }

  static Design textbook() {
    return of(4, Footers.ALL, 0, false);
  }

  static Design of(int tag, Footers footers, int previousMask, boolean setIfFree) {
    return new Design(
        tag,
        footers,
        previousMask,
        setIfFree,
        true,
        0,
        Extra.RANDOM_TAG,
        false,
        Prologue.TEXTBOOK,
        true,
        0,
        512,
        false);
  }

  Design deferring() {
    return new Design(
        tag,
        footers,
        previousMask,
        setIfFree,
        true,
        0,
        extra,
        true,
        prologue,
        true,
        0,
        chunk,
        false);
  }

  static Design random(Random random) {
    Footers footers = pick(random, Footers.values());
    boolean needsBit = footers != Footers.ALL && footers != Footers.NONE;
    int previousMask = needsBit || random.nextInt(4) == 0 ? 2 << random.nextInt(2) : 0;
    int tag = 4 << random.nextInt(2);
    boolean mini = footers == Footers.NOT_ON_MINI_BLOCKS;
    int freeMask = tag == 8 && random.nextBoolean() ? 8 : previousMask == 2 ? 4 : 2;
    return new Design(
        tag,
        footers,
        previousMask,
        random.nextInt(3) == 0,
        random.nextInt(6) > 0,
        mini || random.nextBoolean() ? freeMask : 0,
        mini ? Extra.PREVIOUS_IS_MINI : pick(random, Extra.values()),
        random.nextInt(4) == 0,
        pick(random, Prologue.values()),
        random.nextInt(8) > 0,
        16 * random.nextInt(3) * random.nextInt(100),
        random.nextBoolean() ? 0 : 512,
        random.nextInt(4) == 0);
  }

  private static <T> T pick(Random random, T[] values) {
    return values[random.nextInt(values.length)];
  }
}
