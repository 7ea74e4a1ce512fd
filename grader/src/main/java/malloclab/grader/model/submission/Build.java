package malloclab.grader.model.submission;

import java.util.List;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.support.Text;
import org.jspecify.annotations.Nullable;

/** What the compiler made of a submission. It has either a program or a refusal. */
public record Build(Selection selection, @Nullable Program program, @Nullable Fault refusal) {
  public static Build refused(Selection selection, Fault fault) {
    return new Build(selection, null, fault);
  }

  /** For files that could each be the allocator. */
  public static Build ambiguous(Submission submission, List<SourceFile> files) {
    List<String> rivals = files.stream().map(SourceFile::path).toList();
    return refused(
        Selection.everything(submission, rivals),
        Fault.of(FaultKind.COMPILE, "more than one allocator: " + Text.brief(rivals)));
  }

  /** For a compiler that ran out of time or memory before it chose any files. */
  public static Build abandoned(Submission submission, String message) {
    return new Build(
        Selection.everything(submission, List.of()), null, Fault.of(FaultKind.COMPILE, message));
  }
}
