package malloclab.grader.worker.diagnose;

import java.util.List;
import malloclab.grader.model.result.Frame;
import malloclab.grader.model.result.Region;
import org.jspecify.annotations.Nullable;

/**
 * Something that went wrong on the way to a fault.
 *
 * @param context the access to blame for it, or null if it only informs
 * @param help a hint to replace the symptom's, or empty
 */
record Clue(
    @Nullable AccessContext context, List<String> notes, String help, List<Region> regions) {
  static Clue note(String note) {
    return new Clue(null, List.of(note), "", List.of());
  }

  static Clue blaming(@Nullable AccessContext context, String help, String... notes) {
    return new Clue(context, List.of(notes), help, List.of());
  }

  /** The source line to blame, if there is one. */
  List<Frame> line() {
    return context == null ? List.of() : context.stack().stream().limit(1).toList();
  }

  /** When it happened; those that blame nothing come last. */
  int serial() {
    return context == null ? Integer.MAX_VALUE : context.access().serial();
  }
}
