package malloclab.grader.worker.runtime.c;

/** The numeric operations for which the JVM and its library have nothing. */
public final class CNumbers {
  private static final double TWO_TO_THE_63 = 0x1p63;

  private CNumbers() {}

  public static double truncate(double value) {
    return value < 0 ? Math.ceil(value) : Math.floor(value);
  }

  public static double fromUnsigned(long value) {
    // Halving keeps the lowest bit, so that the result is rounded only once.
    return value >= 0 ? value : 2.0 * ((value >>> 1) | (value & 1));
  }

  public static long toUnsigned(double value) {
    return value < TWO_TO_THE_63 ? (long) value : (long) (value - TWO_TO_THE_63) ^ Long.MIN_VALUE;
  }
}
