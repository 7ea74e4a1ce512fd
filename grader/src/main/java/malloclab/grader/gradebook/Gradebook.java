package malloclab.grader.gradebook;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import malloclab.grader.batch.Row;
import malloclab.grader.intake.Student;
import malloclab.grader.text.Text;
import org.jspecify.annotations.Nullable;

/** A TA's export, checked before the class is graded and filled afterwards. */
public final class Gradebook {
  private final Sheet sheet;
  private final Target target;
  private final double points;

  /**
   * A filled export.
   *
   * @param notInGradebook students with a submission but no row of their own in the export
   * @param notSubmitted rows of the export with no submission
   * @param undecided students whose row was left alone: they have no mark, or are excused
   * @param replaced students whose cell held another mark
   */
  public record Filled(
      byte[] bytes,
      int marks,
      List<String> notInGradebook,
      List<String> notSubmitted,
      List<String> undecided,
      List<String> replaced) {}

  /** {@code assignment} and {@code chosenPoints} override what the export suggests. */
  public Gradebook(Path export, @Nullable String assignment, @Nullable Double chosenPoints) {
    sheet = new Sheet(export);
    target = Target.in(sheet, assignment);
    points = chosenPoints != null ? chosenPoints : parse(target.points());
    if (!(points > 0) || Double.isInfinite(points)) {
      throw sheet.refuse(
          0,
          "the assignment's points are missing, unclear or not above 0; give them with --points");
    }
  }

  /** Such as "Canvas column 'Malloc Lab (123)', out of 50.00". */
  public String describe() {
    return target.site()
        + " column '"
        + sheet.cell(0, target.column())
        + "', out of "
        + Text.fixed(points, 2);
  }

  /** {@code layout} says whether the students' ids are this site's. */
  public Filled fill(List<Row> rows, String layout, double maxIndex) {
    Map<Integer, List<Row>> claims = match(rows, layout.equals(target.site()));
    SortedMap<Integer, String> cells = new TreeMap<>();
    Set<String> matched = new HashSet<>();
    List<String> undecided = new ArrayList<>();
    List<String> notSubmitted = new ArrayList<>();
    List<String> replaced = new ArrayList<>();
    char mark = decimalMark();
    for (int line : target.ids().keySet()) {
      List<Row> claimants = claims.getOrDefault(line, List.of());
      if (claimants.size() != 1) {
        notSubmitted.add(sheet.cell(line, 0) + " (" + sheet.cell(line, 1) + ")");
        continue;
      }
      Row row = claimants.get(0);
      Double index = row.mark().index();
      matched.add(row.student().key());
      String before = sheet.cell(line, target.column());
      if (index == null || before.chars().anyMatch(Character::isLetter)) {
        undecided.add(
            row.student().key() + " (" + (index == null ? row.mark().status() : before) + ")");
        continue;
      }
      String after = Text.fixed(index / maxIndex * points, 2).replace('.', mark);
      cells.put(line, after);
      if (Target.NUMBER.matcher(before).matches() && parse(before) != parse(after)) {
        replaced.add(row.student().key() + ": " + before + " became " + after);
      }
    }
    if (matched.isEmpty()) {
      throw sheet.refuse(
          0, "none of its students is in this batch; is it another course's, or another site's?");
    }
    List<String> notInGradebook =
        rows.stream()
            .map(row -> row.student().key())
            .filter(key -> !matched.contains(key))
            .toList();
    return new Filled(
        sheet.withColumn(target.column(), cells),
        cells.size(),
        notInGradebook,
        notSubmitted,
        undecided,
        replaced);
  }

  /** A student who fits several rows fits none: a mark in the wrong row is worse than no mark. */
  private Map<Integer, List<Row>> match(List<Row> rows, boolean sameSite) {
    Map<String, Set<Integer>> index = new HashMap<>();
    target
        .ids()
        .forEach(
            (line, id) ->
                namesOf(line, id)
                    .forEach(
                        name -> index.computeIfAbsent(name, key -> new HashSet<>()).add(line)));
    Map<Integer, List<Row>> claims = new HashMap<>();
    for (Row row : rows) {
      namesOf(row.student(), sameSite).stream()
          .map(index::get)
          .filter(lines -> lines != null && lines.size() == 1)
          .findFirst()
          .ifPresent(
              lines ->
                  claims
                      .computeIfAbsent(lines.iterator().next(), line -> new ArrayList<>())
                      .add(row));
    }
    return claims;
  }

  private List<String> namesOf(int line, String id) {
    List<String> names = new ArrayList<>(List.of("site id " + id));
    for (int column = 0; column < target.identityColumns(); column++) {
      String cell = sheet.cell(line, column);
      names.addAll(List.of(comparable(cell), comparable(cell.replaceFirst("@.*", ""))));
    }
    return names;
  }

  /** The surest first. With the site's own id there is no falling back, since names repeat. */
  private static List<String> namesOf(Student student, boolean sameSite) {
    if (sameSite && !student.id().isEmpty()) {
      return List.of("site id " + student.id());
    }
    return List.of(student.email(), student.name()).stream()
        .map(Gradebook::comparable)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /**
   * "Doe, Jane", "jane doe" and "Jane_Doe" are the same. Text with a digit or an @ must be exact.
   */
  private static String comparable(String text) {
    String lower = Normalizer.normalize(text, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    return lower.matches(".*[\\d@].*")
        ? lower
        : Arrays.stream(lower.split("[\\s,_]+"))
            .filter(word -> !word.isEmpty())
            .sorted()
            .collect(Collectors.joining(" "));
  }

  /** As in the points, or else any other mark; with no example, as goes with the separator. */
  private char decimalMark() {
    List<String> examples = new ArrayList<>(List.of(target.points()));
    for (int row = 1; row < sheet.rows(); row++) {
      for (int column = target.identityColumns(); column < sheet.columns(); column++) {
        examples.add(sheet.cell(row, column));
      }
    }
    return examples.stream()
        .filter(cell -> cell.matches("[\\d.,]*\\d[.,]\\d\\d?"))
        .map(cell -> cell.charAt(Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','))))
        .findFirst()
        .orElse(sheet.separator() == ';' ? ',' : '.');
  }

  /** 0 for what is not a number, or is as ambiguous as 1,000. */
  private static double parse(String number) {
    String ungrouped = number.replaceAll("[.,](?=\\d{3}[.,])", "");
    boolean clear = ungrouped.matches("\\d+([.,](\\d\\d?|\\d{4,}))?");
    return clear ? Double.parseDouble(ungrouped.replace(',', '.')) : 0;
  }
}
