package malloclab.grader.model.submission;

import java.util.List;
import malloclab.ArrayHeap;

/**
 * Where a C program's memory lies. From the top down: the heap, a gap, the stack, and the globals
 * with a gap around each. An access in a gap is a fault.
 */
public final class CAddresses {
  public static final int STACK_TOP = ArrayHeap.BASE - (64 << 10);
  public static final int STACK_BYTES = 1 << 20;
  public static final int STACK_BOTTOM = STACK_TOP - STACK_BYTES;

  /** The unused bytes on each side of a global. */
  public static final int GAP = 4096;

  public static final int MOST_GLOBAL_BYTES = 32 << 20;

  /**
   * An 8-byte pointer is an address plus this. So a pointer that was cut to 4 bytes is not valid,
   * as on a real machine. The later CMU drivers put the heap in the same 4 GiB, and some allocators
   * rely on that.
   */
  public static final long HIGH_HALF = 0x8_0000_0000L;

  private CAddresses() {}

  /** The lowest address of the stack and these globals, with the gap below them. */
  public static int lowest(List<Global> globals) {
    int lowest = STACK_BOTTOM;
    for (Global global : globals) {
      lowest = global.address() == 0 ? lowest : Math.min(lowest, global.address());
    }
    return (lowest - GAP) & -GAP;
  }
}
