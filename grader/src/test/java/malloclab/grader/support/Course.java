package malloclab.grader.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import malloclab.grader.batch.AdjustFile;
import malloclab.grader.batch.Attention;
import malloclab.grader.batch.Flags;
import malloclab.grader.batch.Graded;
import malloclab.grader.batch.Mark;
import malloclab.grader.batch.Register;
import malloclab.grader.batch.Row;
import malloclab.grader.gradebook.Gradebook;
import malloclab.grader.identity.Enrolment;
import malloclab.grader.intake.ClassList;
import malloclab.grader.intake.Download;
import malloclab.grader.intake.Handin;
import malloclab.grader.intake.RosterFile;
import malloclab.grader.intake.Work;
import malloclab.grader.text.Text;

/**
 * Takes a download to a filled gradebook without grading. Each submission states its own mark, as
 * in {@link #code}.
 */
public record Course(Register register, List<Row> rows, Gradebook.Filled filled, String attention) {
  private static final Pattern MARK = Pattern.compile("mark=(\\d+)");

  public static String code(int mark) {
    return "class Mm implements MmAllocator { } // mark=" + mark;
  }

  /** Any of the three files may be null. Marks are out of 100. */
  public static Course of(Path download, Path export, Path roster, Path adjustments) {
    Gradebook gradebook = export == null ? null : new Gradebook(export, null, null);
    List<Enrolment> enrolled = gradebook == null ? List.of() : gradebook.enrolled();
    try (Download opened = Download.open(download, null, null)) {
      ClassList list = ClassList.of(opened.entries(), null, enrolled);
      Register register =
          new Register(roster == null ? list : new RosterFile(roster).apply(list), enrolled);
      if (adjustments != null) {
        register.adjust(new AdjustFile(adjustments));
      }
      List<Graded> graded = register.works().stream().map(Course::grade).toList();
      List<Row> rows = register.rows(graded, null);
      Attention attention = new Attention();
      attention.addClass(register, rows, new Flags(graded, 1));
      Gradebook.Filled filled = gradebook == null ? null : gradebook.fill(Row.shares(rows, 100));
      if (filled != null) {
        attention.addGradebook(register, rows, filled.remarks());
      }
      return new Course(register, rows, filled, attention.sections().toString());
    }
  }

  private static Graded grade(Work work) {
    List<String> marks =
        Handin.read(work.uploads()).sources().stream()
            .flatMap(source -> MARK.matcher(source.text()).results())
            .map(found -> found.group(1))
            .distinct()
            .toList();
    Double index = marks.size() > 1 ? null : Double.valueOf(marks.isEmpty() ? "0" : marks.get(0));
    return new Graded(
        work,
        work.name(),
        new Mark("ok", "", null, null, index, null, String.join("", marks), List.of(), List.of()),
        work.notes(),
        "",
        false);
  }

  /** Each student as {@code key=mark}. */
  public List<String> marks() {
    return rows.stream()
        .map(
            row ->
                row.student().key() + "=" + (row.index() == null ? "" : Text.fixed(row.index(), 0)))
        .toList();
  }

  public String gradebook() {
    return new String(filled.whole(), UTF_8);
  }
}
