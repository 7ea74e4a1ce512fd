package malloclab.grader.course.intake;

import java.io.IOException;

/** An upload that is unsafe, or past a limit. It affects only that student. */
final class Refusal extends IOException {
  private static final long serialVersionUID = 1;

  Refusal(String reason) {
    super(reason);
  }
}
