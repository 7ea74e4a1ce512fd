package malloclab.grader.worker.runtime.c;

import malloclab.grader.support.Text;

/** stdlib.h, assert.h, and the helpers that the compiler calls. */
public final class CStdlib {
  private static final int LONGEST_ASSERTION = 300;

  private CStdlib() {}

  public static void exit(long status) {
    throw CTraps.failure("called exit(" + (int) status + ")", "");
  }

  public static void abort() {
    throw CTraps.failure("called abort()", "");
  }

  public static void assertFail(CMemory memory, long condition) {
    String text = Text.shorten(CStdio.decode(memory.string(condition)), LONGEST_ASSERTION);
    throw CTraps.failure("failed an assertion: " + text, "");
  }

  public static long abs(long value) {
    return Math.abs(value);
  }

  /** The same numbers in every replay. */
  public static long rand(CMemory memory) {
    return memory.nextRandom();
  }

  public static void srand(CMemory memory, long seed) {
    memory.seedRandom((int) seed);
  }

  /** Multiplies two 128-bit numbers, as {@code __builtin_mul_overflow} does. */
  public static void multi3(
      CMemory memory, long result, long lowA, long highA, long lowB, long highB) {
    long signedCarry = Math.multiplyHigh(lowA, lowB);
    long carry = signedCarry + (lowA < 0 ? lowB : 0) + (lowB < 0 ? lowA : 0);
    memory.putLong(memory.address(result), lowA * lowB);
    memory.putLong(memory.address(result + Long.BYTES), carry + lowA * highB + highA * lowB);
  }
}
