package malloclab.grader.model.result;

import java.util.Locale;

/** What a {@link Warning} is about. The labels are public and permanent. */
public enum WarningKind {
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
