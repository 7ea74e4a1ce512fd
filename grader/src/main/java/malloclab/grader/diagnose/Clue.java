package malloclab.grader.diagnose;

import java.util.List;
import malloclab.grader.result.Fault.Mark;
import malloclab.grader.result.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Something that went wrong on the way to a fault.
 *
 * @param scene the access to blame for it, or null if it only informs
 * @param help a hint to replace the symptom's, or empty
 */
record Clue(@Nullable Scene scene, List<String> notes, String help, List<Mark> marks) {
  static Clue note(String note) {
    return new Clue(null, List.of(note), "", List.of());
  }

  static Clue blaming(@Nullable Scene scene, String help, String... notes) {
    return new Clue(scene, List.of(notes), help, List.of());
  }

  /** The source line to blame, if there is one. */
  List<Frame> line() {
    return scene == null ? List.of() : scene.stack().stream().limit(1).toList();
  }

  /** When it happened; those that blame nothing come last. */
  int serial() {
    return scene == null ? Integer.MAX_VALUE : scene.access().serial();
  }
}
