package malloclab.grader.pipeline;

import malloclab.grader.support.Throwables;

/** A fault of the grader or of the machine. It is never a mark. Its message is one line. */
public final class GraderFailure extends RuntimeException {
  static final String MEMORY_ADVICE =
      "close other programs, raise any memory limit (see ulimit -a), or use smaller traces";

  private static final long serialVersionUID = 1;
  private static final String REPORT_ADVICE =
      "run it again, and if it fails again, report it with the output of -V";

  private final String details;
  private boolean isLasting;

  public GraderFailure(String message) {
    this(message, "");
  }

  GraderFailure(String message, String details) {
    super(message);
    this.details = details;
  }

  /** For something that the machine lacks. Trying again cannot help. */
  static GraderFailure lasting(String message) {
    GraderFailure failure = new GraderFailure(message);
    failure.isLasting = true;
    return failure;
  }

  public boolean isLasting() {
    return isLasting;
  }

  /** Words any exception as one line of advice. */
  public static GraderFailure of(Throwable thrown) {
    if (thrown instanceof GraderFailure failure) {
      return failure;
    }
    String stack = Throwables.stackOf(thrown);
    if (Throwables.isOutOfMemory(thrown)) {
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
}
