package malloclab.grader.intake;

import java.util.ArrayList;
import java.util.List;
import malloclab.grader.submission.Clutter;
import malloclab.grader.submission.SourceChoice;
import malloclab.grader.submission.SourceFile;
import malloclab.grader.submission.Starter;
import malloclab.grader.text.Text;

/**
 * What one student handed in, once it has been read.
 *
 * @param reason why it cannot be graded, or empty
 * @param sources the files to grade, or if there is doubt, all the Java files
 * @param notes account for every file that is not graded
 */
public record Handin(State state, String reason, List<SourceFile> sources, List<String> notes) {

  /** Whether there is something to grade. */
  public enum State {
    READY,
    MISSING,
    AMBIGUOUS,
    REFUSED
  }

  public static Handin read(List<Upload> uploads) {
    Unpacker unpacker = new Unpacker();
    try {
      for (Upload upload : uploads) {
        unpacker.add(upload);
      }
    } catch (Refusal e) {
      return new Handin(State.REFUSED, String.valueOf(e.getMessage()), List.of(), List.of());
    }
    List<SourceFile> own = Clutter.withoutProject(unpacker.sources());
    SourceChoice choice = SourceChoice.among(own);
    List<String> notes = new ArrayList<>(choice.notes());
    notes.addAll(unpacker.unreadable());
    if (!unpacker.others().isEmpty()) {
      notes.add("not Java, so not graded: " + Text.brief(unpacker.others()));
    }
    if (!choice.rivals().isEmpty()) {
      return new Handin(
          State.AMBIGUOUS, "more than one allocator: " + Text.brief(choice.rivals()), own, notes);
    }
    if (choice.files().isEmpty()) {
      return unpacker.unreadable().isEmpty()
          ? new Handin(State.MISSING, "no Java source was handed in", List.of(), notes)
          : new Handin(State.REFUSED, unpacker.unreadable().get(0), List.of(), notes);
    }
    if (choice.files().stream().allMatch(Starter::isUnchanged)) {
      notes.add("this is the starter, unchanged");
    }
    return new Handin(State.READY, "", choice.files(), notes);
  }
}
