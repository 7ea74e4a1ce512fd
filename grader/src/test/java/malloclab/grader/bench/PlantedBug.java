package malloclab.grader.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One edit of a correct allocator. It moves no other line.
 *
 * @param edits the new text of each edited line, by its number
 * @param acceptable the lines that count as finding this bug
 * @param method the method, function or macro that holds it
 */
record PlantedBug(
    EditKind kind, Map<Integer, String> edits, List<Integer> acceptable, String method) {

  String applyTo(AllocatorText text) {
    List<String> lines = new ArrayList<>(text.original());
    edits.forEach((number, edited) -> lines.set(number - 1, edited));
    return String.join("\n", lines) + "\n";
  }
}
