package malloclab.grader.report;

import java.util.ArrayList;
import java.util.List;
import malloclab.grader.support.Text;

/** A text table: the first column to the left, the rest to the right, each as wide as it needs. */
public final class Columns {
  private final List<List<String>> rows = new ArrayList<>();

  public Columns row(List<String> cells) {
    rows.add(cells.stream().map(Text::safe).toList());
    return this;
  }

  public Columns row(String... cells) {
    return row(List.of(cells));
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    StringBuilder out = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        line.append(
            i == 0 ? Text.left(row.get(i), widths[i]) : Text.right(row.get(i), widths[i] + 2));
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
    return out.toString();
  }
}
