package malloclab.grader.model.submission;

import java.util.List;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;
import org.jspecify.annotations.Nullable;

/** What the compiler made of a submission. It has either a program or a refusal. */
public record Build(Selection selection, @Nullable Program program, @Nullable Fault refusal) {
  /** For a compiler that ran out of time or memory before it chose any files. */
  public static Build abandoned(Submission submission, String message) {
    return new Build(
        Selection.everything(submission, List.of()), null, Fault.of(FaultKind.COMPILE, message));
  }
}
