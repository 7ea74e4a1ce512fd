package malloclab.grader.course.gradebook;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import malloclab.grader.course.identity.Enrolment;
import malloclab.grader.course.identity.Identity;
import malloclab.grader.course.identity.KeyKind;
import malloclab.grader.support.Sheet;

/**
 * {@code Student,ID,[SIS columns,]Section,TITLE (ID),...}, with a row of points under the header.
 */
record CanvasExport(Sheet sheet, int idColumn) implements Export {
  private static final Pattern ASSIGNMENT = Pattern.compile("(?s)(.*) \\((\\d+)\\)");

  static Optional<Export> in(Sheet sheet) {
    CanvasExport export = new CanvasExport(sheet, sheet.column("ID"));
    return export.idColumn() > 0 && !export.assignments().isEmpty()
        ? Optional.of(export)
        : Optional.empty();
  }

  @Override
  public String site() {
    return "Canvas";
  }

  /** A total such as "Current Score (2026)" looks like an assignment, but is read-only. */
  @Override
  public List<Assignment> assignments() {
    List<Assignment> all =
        Export.matching(
            sheet,
            ASSIGNMENT,
            (column, parts) ->
                new Assignment(
                    column,
                    parts.group(1),
                    parts.group(2),
                    aboveStudents(column)
                        .filter(cell -> Points.NUMBER.matcher(cell).matches())
                        .findFirst()
                        .orElse("")));
    return all.stream()
        .filter(found -> aboveStudents(found.column()).noneMatch(cell -> cell.startsWith("(")))
        .toList();
  }

  private Stream<String> aboveStudents(int column) {
    return IntStream.range(1, sheet.rows())
        .filter(row -> sheet.cell(row, idColumn).isEmpty())
        .mapToObj(row -> sheet.cell(row, column));
  }

  @Override
  public SortedMap<Integer, Enrolment> students() {
    int number = sheet.column("SIS User ID");
    int login = sheet.column("SIS Login ID");
    SortedMap<Integer, Enrolment> students = new TreeMap<>();
    for (int row = 1; row < sheet.rows(); row++) {
      // A spreadsheet may have saved the id as 101.0.
      String id = sheet.cell(row, idColumn).replaceFirst("[.,]0+$", "");
      String name =
          idColumn == 2
              ? Export.fullName(sheet.cell(row, 0), sheet.cell(row, 1))
              : sheet.cell(row, 0);
      if (!id.isEmpty()) {
        students.put(
            row,
            Enrolment.of(
                Identity.of(KeyKind.NAME, name)
                    .with(KeyKind.CANVAS_USER, id)
                    .with(KeyKind.STUDENT_NUMBER, sheet.cell(row, number))
                    .with(KeyKind.LOGIN, sheet.cell(row, login))));
      }
    }
    return students;
  }

  /** The columns after Section are notes, which an import would change too. */
  @Override
  public List<Integer> identityColumns() {
    int section = sheet.column("Section");
    return IntStream.range(0, section >= 0 ? section + 1 : assignments().get(0).column())
        .boxed()
        .toList();
  }
}
