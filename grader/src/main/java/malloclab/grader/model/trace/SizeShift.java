package malloclab.grader.model.trace;

/**
 * How one variant moves a size. The sizes that it may move to are divided into equal parts, from
 * the smallest up, and the seed chooses within one part. Every seed thus tries the whole range
 * once, and so the average depends little on the seed.
 */
record SizeShift(long seed, int part, int parts) {
  /** A size moves by at most this share of itself. */
  private static final int REACH_DIVISOR = 16;

  private static final int MIN_REACH = 2;
  private static final int BLOCK_OVERHEAD = 16;

  /** Tiny blocks need far more than their payloads, but format 1 counts only those. */
  long bytesNeededBy(Trace trace) {
    return trace.peakBytes() + (parts == 1 ? 0 : (long) BLOCK_OVERHEAD * trace.slotCount());
  }

  int move(int size, boolean downOnly) {
    int reach = Math.max(MIN_REACH, size / REACH_DIVISOR);
    long random = mix(mix(seed + part * 0x632be59bd9b4e019L) + size);
    int change = parts == 1 ? anywhere(random, reach) : inPart(random, reach, downOnly);
    boolean down = downOnly || change < 0 || size > Integer.MAX_VALUE - change;
    return Math.max(1, down ? size - Math.abs(change) : size + change);
  }

  /** Lab files of format 1 rely on exactly this choice. */
  private static int anywhere(long random, int reach) {
    int distance = 1 + (int) ((random >>> 1) % reach);
    return (random & 1) == 0 ? -distance : distance;
  }

  private int inPart(long random, int reach, boolean downOnly) {
    long choices = downOnly ? reach : 2L * reach;
    int change = (int) ((part * choices + (random >>> 1) % choices) / parts) - reach;
    return change < 0 ? change : change + 1;
  }

  /** SplitMix64's finaliser, spelled out so that a seed means the same on every JDK. */
  private static long mix(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ z >>> 30) * 0xbf58476d1ce4e5b9L;
    z = (z ^ z >>> 27) * 0x94d049bb133111ebL;
    return z ^ z >>> 31;
  }
}
