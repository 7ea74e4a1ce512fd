package malloclab.grader.gradebook;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import malloclab.grader.intake.Roster;
import org.jspecify.annotations.Nullable;

/**
 * Where in an export the marks go. Headers may be in any language, so columns are found by shape.
 *
 * @param points the assignment's maximum as the export writes it, or empty
 * @param ids each student's id on the site, by row
 * @param identityColumns how many leading columns say who a student is
 */
record Target(
    String site, int column, String points, Map<Integer, String> ids, int identityColumns) {
  static final Pattern NUMBER = Pattern.compile("\\d+([.,]\\d+)*");

  private static final Pattern ASSIGNMENT = Pattern.compile("(?s)(.*) \\((\\d+)\\)");
  private static final Pattern PARTICIPANT = Pattern.compile("(?s)(?=.*\\D)\\D*(\\d+)\\D*");

  /** {@code wanted} is the assignment's title or id, if the TA gave one. */
  static Target in(Sheet sheet, @Nullable String wanted) {
    if (sheet.rows() < 2) {
      throw sheet.refuse(
          0, "expected a header and a row for each student, as Canvas and Moodle export");
    }
    List<Integer> assignments =
        columns(sheet)
            .filter(column -> ASSIGNMENT.matcher(sheet.cell(0, column)).matches())
            .boxed()
            .toList();
    if (!assignments.isEmpty()) {
      return canvas(sheet, assignments, wanted);
    }
    if (students(sheet).allMatch(row -> PARTICIPANT.matcher(sheet.cell(row, 0)).matches())) {
      return moodle(sheet);
    }
    throw sheet.refuse(
        0,
        "this is neither a Canvas gradebook, with a column such as 'Malloc Lab (123)', nor a Moodle grading worksheet, whose rows start 'Participant 123'");
  }

  private static Target canvas(Sheet sheet, List<Integer> assignments, @Nullable String wanted) {
    int column = chooseAssignment(sheet, assignments, wanted);
    int idColumn =
        columns(sheet)
            .filter(found -> sheet.cell(0, found).equalsIgnoreCase("ID"))
            .findFirst()
            .orElse(1);
    Map<Integer, String> ids = new TreeMap<>();
    String points = "";
    for (int row = 1; row < sheet.rows(); row++) {
      if (!sheet.cell(row, idColumn).isEmpty()) {
        // A spreadsheet may have saved the id as 101.0.
        ids.put(row, sheet.cell(row, idColumn).replaceFirst("[.,]0+$", ""));
      } else if (points.isEmpty() && NUMBER.matcher(sheet.cell(row, column)).matches()) {
        points = sheet.cell(row, column);
      }
    }
    return new Target(Roster.CANVAS, column, points, ids, assignments.get(0));
  }

  private static int chooseAssignment(Sheet sheet, List<Integer> all, @Nullable String wanted) {
    List<Integer> named =
        all.stream().filter(column -> isNamed(sheet.cell(0, column), wanted)).toList();
    String part = (wanted == null ? "malloc" : wanted).toLowerCase(Locale.ROOT);
    List<Integer> found =
        !named.isEmpty()
            ? named
            : wanted == null && all.size() == 1
                ? all
                : all.stream()
                    .filter(column -> sheet.cell(0, column).toLowerCase(Locale.ROOT).contains(part))
                    .toList();
    if (found.size() != 1) {
      List<String> titles = all.stream().map(column -> "'" + sheet.cell(0, column) + "'").toList();
      throw sheet.refuse(
          0,
          "say which column to fill, with --assignment TITLE or ID; they are "
              + String.join(", ", titles));
    }
    return found.get(0);
  }

  private static boolean isNamed(String header, @Nullable String wanted) {
    Matcher parts = ASSIGNMENT.matcher(header);
    return parts.matches()
        && (header.equalsIgnoreCase(wanted)
            || parts.group(1).equalsIgnoreCase(wanted)
            || parts.group(2).equals(wanted));
  }

  /** The grade comes just before the maximum, which is the same number in every row. */
  private static Target moodle(Sheet sheet) {
    OptionalInt maximum = named(sheet, "Maximum Grade");
    if (maximum.isEmpty()) {
      maximum = columns(sheet).filter(column -> column > 1 && isMaximum(sheet, column)).max();
    }
    OptionalInt grade = named(sheet, "Grade");
    if (grade.isEmpty() && maximum.isEmpty()) {
      throw sheet.refuse(
          0,
          "the worksheet has no Grade column followed by a Maximum Grade; an assignment marked on a scale cannot be filled");
    }
    int column = grade.isPresent() ? grade.getAsInt() : maximum.getAsInt() - 1;
    Map<Integer, String> ids = new TreeMap<>();
    students(sheet).forEach(row -> ids.put(row, sheet.cell(row, 0).replaceAll("\\D", "")));
    return new Target(
        Roster.MOODLE,
        column,
        maximum.isEmpty() ? "" : sheet.cell(1, maximum.getAsInt()),
        ids,
        column);
  }

  private static boolean isMaximum(Sheet sheet, int column) {
    String first = sheet.cell(1, column);
    return NUMBER.matcher(first).matches()
        && students(sheet)
            .allMatch(
                row ->
                    sheet.cell(row, column).equals(first)
                        && sheet.cell(row, column - 1).matches("[\\d.,-]*"));
  }

  private static OptionalInt named(Sheet sheet, String header) {
    return columns(sheet)
        .filter(column -> sheet.cell(0, column).equalsIgnoreCase(header))
        .findFirst();
  }

  private static IntStream columns(Sheet sheet) {
    return IntStream.range(0, sheet.columns());
  }

  private static IntStream students(Sheet sheet) {
    return IntStream.range(1, sheet.rows());
  }
}
