package malloclab.grader.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import malloclab.grader.course.batch.AdjustFile;
import malloclab.grader.course.batch.Attention;
import malloclab.grader.course.batch.Flags;
import malloclab.grader.course.batch.Graded;
import malloclab.grader.course.batch.Mark;
import malloclab.grader.course.batch.Register;
import malloclab.grader.course.batch.Row;
import malloclab.grader.course.gradebook.Gradebook;
import malloclab.grader.course.identity.Enrolment;
import malloclab.grader.course.intake.ClassList;
import malloclab.grader.course.intake.Download;
import malloclab.grader.course.intake.Handin;
import malloclab.grader.course.intake.RosterFile;
import malloclab.grader.course.intake.Work;
import malloclab.grader.support.Text;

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
