package malloclab.grader.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import malloclab.grader.batch.Flags;
import malloclab.grader.batch.Mark;
import malloclab.grader.batch.Row;
import malloclab.grader.intake.Roster;
import malloclab.grader.lab.Suite;
import malloclab.grader.report.Json;
import malloclab.grader.text.Text;
import org.jspecify.annotations.Nullable;

/** A batch's {@code index.html}. */
public final class ClassPage {
  private ClassPage() {}

  public static String render(List<Row> rows, Flags flags, Roster roster, Suite suite) {
    List<Map<String, Object>> flagged =
        rows.stream().flatMap(row -> flags.own(row).stream().map(why -> lead(row, why))).toList();
    List<Map<String, Object>> undecided =
        rows.stream()
            .filter(row -> row.mark().index() == null)
            .map(row -> lead(row, row.mark().reason()))
            .toList();
    List<Map<String, Object>> identical =
        flags.identicalGroups().stream()
            .map(
                group ->
                    Map.<String, Object>of(
                        "members", group.stream().map(row -> lead(row, "")).toList()))
            .toList();
    Map<String, Object> values =
        Map.of(
            "layout",
            roster.layout(),
            "rows",
            rows.stream().map(row -> tableRow(row, flags)).toList(),
            "flagged",
            flagged,
            "undecided",
            undecided,
            "identical",
            identical,
            "unassigned",
            roster.unassigned(),
            "quiet",
            flagged.isEmpty()
                && undecided.isEmpty()
                && identical.isEmpty()
                && roster.unassigned().isEmpty());
    Json data =
        new Json()
            .put("maxIndex", suite.lab().maxIndex(), 2)
            .put("students", rows.stream().map(ClassPage::data).toList());
    return Page.render("class", "Class results", suite, values, data, List.of("class.js"));
  }

  private static Map<String, Object> lead(Row row, String why) {
    return Map.of("student", row.student().key(), "link", link(row), "why", why);
  }

  private static Map<String, Object> tableRow(Row row, Flags flags) {
    Mark mark = row.mark();
    return Map.of(
        "student", row.student().key(),
        "link", link(row),
        "status", mark.status(),
        "failed", !mark.status().equals(Mark.OK),
        "index", number(mark.index(), 1, 2),
        "util", number(mark.util(), 100, 1),
        "kops", number(mark.kops(), 1, 0),
        "late", row.student().late() ? "late" : "",
        "remarks",
            Stream.concat(Stream.of(mark.reason()), flags.of(row).stream())
                .filter(remark -> !remark.isEmpty())
                .collect(Collectors.joining("; ")));
  }

  private static Json data(Row row) {
    Mark mark = row.mark();
    return new Json()
        .put("student", row.student().key())
        .put("link", link(row))
        .put("status", mark.status())
        .put("index", mark.index(), 2)
        .put("util", mark.util(), 4)
        .put("kops", mark.kops(), 1);
  }

  /** A file name has no spaces, so form encoding is also right for a path. */
  private static String link(Row row) {
    return URLEncoder.encode(row.feedbackPath(), UTF_8).replace("%2F", "/");
  }

  private static String number(@Nullable Double value, int scale, int decimals) {
    return value == null ? "" : Text.fixed(scale * value, decimals);
  }
}
