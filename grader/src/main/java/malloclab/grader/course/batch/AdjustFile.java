package malloclab.grader.course.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import malloclab.grader.support.InputException;
import malloclab.grader.support.Sheet;

/** {@code --adjust}: a CSV file of points added, or marks set, by hand. */
public final class AdjustFile {
  private static final String EXAMPLE =
      "expected the header 'student,points,mark,reason'. In each row, fill in points to add or a mark to set";
  private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d{1,4}([.,]\\d+)?|[.,]\\d+)");

  private final Sheet sheet;
  private final List<Line> lines = new ArrayList<>();

  /** One row of the file. */
  record Line(int row, String student, Adjustment adjustment) {}

  public AdjustFile(Path file) {
    sheet = new Sheet(file, 3);
    int student = sheet.column("student|team|submission|e-?mail|login|username|id|name");
    int points = sheet.column("points|add|added|adjust|adjustment|delta");
    int mark = sheet.column("mark|override|set|index|grade");
    int reason = sheet.column("reason|why|comment|note");
    if (student < 0 || reason < 0 || points < 0 && mark < 0) {
      throw sheet.refuse(0, EXAMPLE);
    }
    for (int row = 1; row < sheet.rows(); row++) {
      if (IntStream.range(sheet.columns(), sheet.cellsIn(row))
          .mapToObj(cellsOf(row))
          .anyMatch(cell -> !cell.isEmpty())) {
        throw sheet.refuse(
            row,
            "this row has more cells than the header; put text or a number that holds '"
                + sheet.separator()
                + "' in double quotes");
      }
      // A list of the whole class may have rows that were left empty.
      if (!(sheet.cell(row, points) + sheet.cell(row, mark) + sheet.cell(row, reason)).isEmpty()) {
        lines.add(
            new Line(
                row,
                sheet.cell(row, student),
                read(
                    row, sheet.cell(row, points), sheet.cell(row, mark), sheet.cell(row, reason))));
      }
    }
  }

  private IntFunction<String> cellsOf(int row) {
    return column -> sheet.cell(row, column);
  }

  private Adjustment read(int row, String points, String mark, String reason) {
    if (points.isEmpty() == mark.isEmpty()) {
      throw sheet.refuse(
          row,
          mark.isEmpty()
              ? "fill in points to add, or a mark to set"
              : "fill in points to add or a mark to set, but not both");
    }
    if (reason.isEmpty()) {
      throw sheet.refuse(row, "give a reason; the student sees it in the feedback");
    }
    // Spreadsheets keep a sign as text with an apostrophe, and word processors change the minus.
    String number =
        (points + mark)
            .replaceFirst("^'", "")
            .replaceFirst("^[\u2212\u2013]", "-")
            .replaceFirst("^([+-]) +", "$1");
    if (!NUMBER.matcher(number).matches() || !mark.isEmpty() && number.startsWith("-")) {
      throw sheet.refuse(
          row,
          "'"
              + points
              + mark
              + "' is not "
              + (mark.isEmpty()
                  ? "a number of points, such as 5 or -2.5"
                  : "a mark, such as 80 or 72.5"));
    }
    return new Adjustment(!mark.isEmpty(), Double.parseDouble(number.replace(',', '.')), reason);
  }

  List<Line> lines() {
    return lines;
  }

  long numberOf(Line line) {
    return sheet.line(line.row());
  }

  InputException refuse(Line line, String cause) {
    return sheet.refuse(line.row(), cause);
  }
}
