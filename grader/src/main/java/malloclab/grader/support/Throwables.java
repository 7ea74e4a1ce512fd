package malloclab.grader.support;

import java.io.PrintWriter;
import java.io.StringWriter;

/** Questions about an exception that every process asks. */
public final class Throwables {
  private Throwables() {}

  public static boolean isOutOfMemory(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return true;
      }
    }
    return false;
  }

  public static String stackOf(Throwable thrown) {
    StringWriter stack = new StringWriter();
    thrown.printStackTrace(new PrintWriter(stack));
    return stack.toString();
  }
}
