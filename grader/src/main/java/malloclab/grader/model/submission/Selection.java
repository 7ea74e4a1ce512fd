package malloclab.grader.model.submission;

import java.util.List;
import malloclab.grader.model.result.Warning;

/**
 * Which of a submission's files make up its allocator.
 *
 * @param files their indexes among the sources; the allocator's own file is first
 * @param rivals the files that could each be the allocator, if there is real doubt; else empty
 * @param notes one for each file that was set aside
 */
public record Selection(
    int[] files, List<String> rivals, List<String> notes, List<Warning> warnings) {
  /** For a submission whose files could not be narrowed down. */
  public static Selection everything(Submission submission, List<String> rivals) {
    int[] all = new int[submission.sources().size()];
    for (int i = 0; i < all.length; i++) {
      all[i] = i;
    }
    return new Selection(all, rivals, List.of(), List.of());
  }
}
