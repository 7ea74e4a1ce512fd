package malloclab.grader.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.StreamSupport;
import malloclab.grader.testing.Checkout;

/**
 * An allocator with a planted bug, and what the grader said about it.
 *
 * @param extraSeconds how much longer the grader took than for the correct allocator
 */
record Mutant(
    String id, TrialAllocator allocator, PlantedBug bug, JsonNode report, double extraSeconds) {

  boolean lineIsNamed() {
    return suspects().stream().anyMatch(this::isAcceptable);
  }

  boolean lineIsFirst() {
    return suspects().stream().limit(1).anyMatch(this::isAcceptable);
  }

  /** A report may put the name of a class before the name of its method. */
  boolean methodIsNamed() {
    return suspects().stream()
        .map(suspect -> suspect.path("method").asText().replaceFirst(".*\\.", ""))
        .anyMatch(bug.method()::equals);
  }

  boolean hasNoLine() {
    return suspects().isEmpty() && report.at("/fault/stack").isEmpty();
  }

  String hint() {
    return report.at("/fault/help").asText("");
  }

  /** Writes the source and the report into a folder of their own. Gives the row of list.tsv. */
  String keepIn(Path folder) {
    String source = bug.applyTo(new AllocatorText(allocator.source()));
    Path file = Checkout.write(folder.resolve(id).resolve(allocator.fileName()), source);
    Checkout.write(file.resolveSibling("report.json"), report.toPrettyString() + "\n");
    return String.join(
        "\t",
        id,
        file.toString(),
        String.join(" ", allocator.flags()),
        String.join(",", bug.acceptable().stream().map(String::valueOf).toList()),
        bug.method(),
        bug.kind().label(),
        lineIsNamed() ? "hit" : "miss",
        hint().replaceAll("\\s+", " "));
  }

  private boolean isAcceptable(JsonNode suspect) {
    return suspect.path("file").asText().endsWith(allocator.fileName())
        && bug.acceptable().contains(suspect.path("line").asInt());
  }

  /** A longer list must not earn more hits. */
  private List<JsonNode> suspects() {
    return StreamSupport.stream(report.at("/fault/suspects").spliterator(), false)
        .limit(3)
        .toList();
  }
}
