package malloclab.grader.worker.runtime.c;

import malloclab.ArrayHeap;
import malloclab.BadFreeException;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.worker.runtime.ProgramFailure;

/**
 * memlib.h. In this and the other parts of the C library, each public method is the C function of
 * the same name. An integer or a pointer is a {@code long}, and the memory comes first.
 */
public final class CMemlib {
  private static final int PAGE_BYTES = 4096;

  private CMemlib() {}

  public static long memSbrk(CMemory memory, long bytes) {
    int oldBreak = memory.heap().sbrk(CString.length(bytes));
    return oldBreak == -1 ? -1 : memory.pointer(oldBreak);
  }

  public static long memHeapLo(CMemory memory) {
    return memory.pointer(ArrayHeap.BASE);
  }

  public static long memHeapHi(CMemory memory) {
    return memory.pointer(memory.heap().hi());
  }

  public static long memHeapsize(CMemory memory) {
    return memory.heap().size();
  }

  public static long memPagesize() {
    return PAGE_BYTES;
  }

  /** It is the driver's to call. On an empty heap it changes nothing, so that is allowed. */
  public static void memResetBrk(CMemory memory) {
    if (memory.heap().size() > 0) {
      throw new ProgramFailure(
          FaultKind.RULE,
          "tried to empty the heap, and only the grader may do that",
          "Remove this call. The heap is already empty when mm_init starts.");
    }
  }

  public static long memRead(CMemory memory, long pointer, long bytes) {
    int address = memory.address(pointer);
    if (bytes == Long.BYTES) {
      return memory.getLong(address);
    }
    long value = 0;
    for (int i = 0; i < Math.min(bytes, Long.BYTES); i++) {
      value |= (long) memory.getByte(address + i) << (8 * i);
    }
    return value;
  }

  public static void memWrite(CMemory memory, long pointer, long value, long bytes) {
    int address = memory.address(pointer);
    if (bytes == Long.BYTES) {
      memory.putLong(address, value);
      return;
    }
    for (int i = 0; i < Math.min(bytes, Long.BYTES); i++) {
      memory.putByte(address + i, (int) (value >> (8 * i)));
    }
  }

  /** For labs that test invalid calls to free. */
  public static void memRejectFree(CMemory memory, long reason) {
    throw new BadFreeException(CStdio.decode(memory.string(reason)));
  }
}
