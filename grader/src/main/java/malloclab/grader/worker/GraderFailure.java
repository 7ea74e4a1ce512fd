package malloclab.grader.worker;

import java.io.PrintWriter;
import java.io.StringWriter;

/** A fault of the grader or of the machine. It is never a mark. Its message is one line. */
public final class GraderFailure extends RuntimeException {
  static final String MEMORY_ADVICE =
      "close other programs, raise any memory limit (see ulimit -a), or use smaller traces";

  private static final long serialVersionUID = 1;
  private static final String REPORT_ADVICE =
      "run it again, and if it fails again, report it with the output of -V";

  private final String details;

  public GraderFailure(String message) {
    this(message, "");
  }

  GraderFailure(String message, String details) {
    super(message);
    this.details = details;
  }

  /** Words any exception as one line of advice. */
  public static GraderFailure of(Throwable thrown) {
    if (thrown instanceof GraderFailure failure) {
      return failure;
    }
    String stack = stackOf(thrown);
    if (isOutOfMemory(thrown)) {
      return new GraderFailure("there is not enough memory; " + MEMORY_ADVICE, stack);
    }
    return unexpected(stack);
  }

  /** From the text of a stack trace, which may come from a child. */
  static GraderFailure unexpected(String stack) {
    String headline = stack.lines().findFirst().orElse("");
    String advice =
        stack.contains(ClassNotFoundException.class.getName())
            ? "a file in lib/ is missing or damaged, so install the grader again"
            : REPORT_ADVICE;
    return new GraderFailure(headline + "; " + advice, stack);
  }

  /** What a maintainer needs, such as a stack trace. It may be empty. */
  public String details() {
    return details;
  }

  static boolean isOutOfMemory(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return true;
      }
    }
    return false;
  }

  static String stackOf(Throwable thrown) {
    StringWriter stack = new StringWriter();
    thrown.printStackTrace(new PrintWriter(stack));
    return stack.toString();
  }
}
