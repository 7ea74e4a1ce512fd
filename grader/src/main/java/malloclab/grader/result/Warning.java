package malloclab.grader.result;

import java.util.List;
import java.util.Locale;

/**
 * Something that a reader should know, and that is not a fault.
 *
 * @param stack the student's lines that it is about, if any
 */
public record Warning(Kind kind, String message, List<Frame> stack) {
  /** The labels are public and permanent. */
  public enum Kind {
    /** Code that would break a rule, and that was not reached. */
    FORBIDDEN_CODE,
    /** The files hold another allocator, which was not graded. */
    OTHER_ALLOCATOR,
    /** Other programs took the processor while the wall clock ran. */
    BUSY_MACHINE,
    /** Statistics, a diagnosis or another extra could not be made. The mark stands. */
    MISSING_DETAILS;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public static Warning of(Kind kind, String message) {
    return new Warning(kind, message, List.of());
  }
}
