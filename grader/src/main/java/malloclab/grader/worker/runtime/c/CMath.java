package malloclab.grader.worker.runtime.c;

import malloclab.grader.worker.runtime.Meter;

/** math.h. It uses {@link StrictMath}, so the results are the same on every machine. */
public final class CMath {
  private CMath() {}

  /** Exact for a power of two, which size classes rely on. */
  public static double log2(double value) {
    Meter.libraryCall();
    if (!(value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE)) {
      return StrictMath.log(value) / StrictMath.log(2);
    }
    int exponent = Math.getExponent(value);
    return exponent + StrictMath.log(Math.scalb(value, -exponent)) / StrictMath.log(2);
  }

  public static double log(double value) {
    Meter.libraryCall();
    return StrictMath.log(value);
  }

  public static double log10(double value) {
    Meter.libraryCall();
    return StrictMath.log10(value);
  }

  public static double exp(double value) {
    Meter.libraryCall();
    return StrictMath.exp(value);
  }

  public static double exp2(double value) {
    Meter.libraryCall();
    return StrictMath.pow(2, value);
  }

  public static double sqrt(double value) {
    return StrictMath.sqrt(value);
  }

  public static double ceil(double value) {
    return StrictMath.ceil(value);
  }

  public static double floor(double value) {
    return StrictMath.floor(value);
  }

  public static double trunc(double value) {
    return CNumbers.truncate(value);
  }

  public static double round(double value) {
    return Math.copySign(StrictMath.floor(Math.abs(value) + Math.nextDown(0.5)), value);
  }

  public static double fabs(double value) {
    return Math.abs(value);
  }

  public static double pow(double base, double exponent) {
    Meter.libraryCall();
    return StrictMath.pow(base, exponent);
  }

  public static double fmod(double dividend, double divisor) {
    return dividend % divisor;
  }

  public static double fmin(double first, double second) {
    return Math.min(first, second);
  }

  public static double fmax(double first, double second) {
    return Math.max(first, second);
  }
}
