package malloclab.grader.model.trace;

import java.util.Arrays;

/**
 * Makes a trace's variant for a seed: the same operations, with each distinct size moved to a
 * nearby one. An allocator that is tuned to the sizes in a trace then gains nothing.
 */
public final class SeededSizes {
  /** A size moves by at most this share of itself. */
  private static final int REACH_DIVISOR = 16;

  private static final int MIN_REACH = 2;

  private final int[] original;
  private final int[] moved;

  private SeededSizes(Trace trace, long seed, boolean downOnly) {
    original = distinctSizes(trace);
    moved = new int[original.length];
    for (int i = 0; i < original.length; i++) {
      moved[i] = nearby(original[i], seed, downOnly);
    }
    // The new sizes keep the order of the old ones, so a realloc that grew still grows.
    Arrays.sort(moved);
    separate(downOnly);
  }

  /**
   * Sizes only move down in a trace whose peak is over half the heap, so that a seed cannot run an
   * allocator out of memory. One that tests refusals or placement depends on its exact sizes, and
   * is left alone.
   */
  public static Trace apply(Trace trace, long seed, int heapLimit) {
    if (dependsOnSizes(trace)) {
      return trace;
    }
    SeededSizes sizes = new SeededSizes(trace, seed, trace.peakBytes() > heapLimit / 2);
    TraceBuilder variant = new TraceBuilder(trace.name());
    variant.describeAs(trace.dialect(), trace.weight());
    trace.oddities().forEach(variant::noteOddity);
    int[] liveSizes = new int[trace.slotCount()];
    for (int i = 0; i < trace.length(); i++) {
      Op op = trace.op(i);
      int slot = trace.slots()[i];
      int size = trace.sizes()[i];
      int count = trace.counts().length == 0 ? 0 : trace.counts()[i];
      if (op == Op.WRITE) {
        size = Math.min(size, liveSizes[slot]);
      } else if (op == Op.MALLOC || op == Op.REALLOC || op == Op.CALLOC) {
        size = sizes.move(trace.requestedBytes(i));
        count = 1;
        liveSizes[slot] = size;
      }
      variant.atLine(trace.lines()[i]);
      variant.add(op, trace.ids()[slot], count, size);
      if (i + 1 == trace.sampleOp()) {
        variant.sample();
      }
    }
    return variant.build();
  }

  private static boolean dependsOnSizes(Trace trace) {
    for (int i = 0; i < trace.length(); i++) {
      Op op = trace.op(i);
      boolean overflow =
          op == Op.REFUSED_CALLOC
              && (long) trace.counts()[i] * trace.sizes()[i] > Integer.MAX_VALUE;
      if (op.mustBeRefused() && !overflow) {
        return true;
      }
    }
    return !trace.placements().isEmpty();
  }

  private static int[] distinctSizes(Trace trace) {
    int[] sizes = new int[trace.length()];
    int count = 0;
    for (int i = 0; i < trace.length(); i++) {
      Op op = trace.op(i);
      if ((op == Op.MALLOC || op == Op.REALLOC || op == Op.CALLOC) && trace.requestedBytes(i) > 0) {
        sizes[count++] = trace.requestedBytes(i);
      }
    }
    Arrays.sort(sizes, 0, count);
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (distinct == 0 || sizes[i] != sizes[distinct - 1]) {
        sizes[distinct++] = sizes[i];
      }
    }
    return Arrays.copyOf(sizes, distinct);
  }

  private static int nearby(int size, long seed, boolean downOnly) {
    long random = mix(mix(seed) + size);
    int distance = 1 + (int) ((random >>> 1) % Math.max(MIN_REACH, size / REACH_DIVISOR));
    boolean down = downOnly || (random & 1) == 0 || size > Integer.MAX_VALUE - distance;
    return Math.max(1, down ? size - distance : size + distance);
  }

  /** After sorting, a new size may equal its old size. Every size must change. */
  private void separate(boolean downOnly) {
    for (int i = 0; i < moved.length; i++) {
      if (moved[i] == original[i]) {
        moved[i] += original[i] > 1 ? -1 : downOnly ? 0 : 1;
      }
      if (i > 0) {
        moved[i] = Math.max(moved[i], moved[i - 1]);
      }
    }
  }

  private int move(int size) {
    return size == 0 ? 0 : moved[Arrays.binarySearch(original, size)];
  }

  /** SplitMix64's finaliser, spelled out so that a seed means the same on every JDK. */
  private static long mix(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ z >>> 30) * 0xbf58476d1ce4e5b9L;
    z = (z ^ z >>> 27) * 0x94d049bb133111ebL;
    return z ^ z >>> 31;
  }
}
