package malloclab.grader.report.page;

import java.util.List;
import java.util.Map;
import malloclab.grader.report.Comparison;

/**
 * {@code compare --html}: charts and tables, drawn from the same JSON that {@code --json} prints.
 */
public final class ComparePage {
  private ComparePage() {}

  public static String render(Comparison comparison) {
    return Page.render(
        "compare",
        "Allocators compared",
        comparison.suite(),
        Map.of(),
        comparison.json(),
        List.of("compare.js"));
  }
}
