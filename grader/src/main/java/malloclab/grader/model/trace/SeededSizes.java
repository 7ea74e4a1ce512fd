package malloclab.grader.model.trace;

import java.util.Arrays;

/**
 * Makes one of a trace's {@link Variants}: the same operations, with each distinct size moved to a
 * nearby one. An allocator that is tuned to the sizes in a trace then gains nothing.
 */
final class SeededSizes {

  private final int[] original;
  private final int[] moved;

  private SeededSizes(Trace trace, SizeShift shift, boolean downOnly) {
    original = distinctSizes(trace);
    moved = new int[original.length];
    for (int i = 0; i < original.length; i++) {
      moved[i] = shift.move(original[i], downOnly);
    }
    // The new sizes keep the order of the old ones, so a realloc that grew still grows.
    Arrays.sort(moved);
    separate(downOnly);
  }

  /**
   * Sizes only move down in a trace that needs over half the heap, so that a seed cannot run an
   * allocator out of memory.
   */
  static Trace apply(Trace trace, SizeShift shift, int heapLimit) {
    SeededSizes sizes = new SeededSizes(trace, shift, shift.bytesNeededBy(trace) > heapLimit / 2);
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
}
