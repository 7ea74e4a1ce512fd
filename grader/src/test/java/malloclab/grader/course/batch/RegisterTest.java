package malloclab.grader.course.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import malloclab.grader.course.identity.Enrolment;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Course;
import malloclab.grader.testing.Pack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegisterTest {
  private static final LocalDateTime DUE = LocalDateTime.of(2026, 3, 1, 21, 0);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"ada_111_222_Mm.java, false", "ada_LATE_111_222_Mm.java, true"})
  void workIsLateIfTheSiteSaysSo(String file, boolean late) {
    assertThat(rows(run(new Pack().with(file, Course.code(1)), null, null), DUE))
        .map(Row::isLate)
        .containsExactly(late);
  }

  @Test
  void workIsLateIfTheDownloadDatesItAfterTheDueTime() {
    Course course =
        run(
            new Pack()
                .with("5-7 - Ada - Mar 1, 2026 900 PM/Mm.java", Course.code(1))
                .with("6-7 - Ben - Mar 1, 2026 901 PM/Mm.java", Course.code(1)),
            null,
            null);
    assertThat(rows(course, DUE)).map(Row::isLate).containsExactly(false, true);
    assertThat(rows(course, null)).map(Row::isLate).containsExactly(false, false);
  }

  @Test
  void theGradebookGivesTheTimeAndTheStatusThatTheDownloadLacks() {
    String worksheet =
        """
        Identifier,Full name,Status,Grade,Maximum Grade,Last modified (submission)
        Participant 1,Ada,Draft,,100,1 March 2026 9:00 PM
        Participant 2,Ben,Submitted,,100,1 March 2026 9:01 PM
        """;
    Course course =
        run(
            new Pack().with("Ada/Mm.java", Course.code(1)).with("Ben/Mm.java", Course.code(1)),
            worksheet,
            null);
    assertThat(rows(course, DUE))
        .map(Row::statuses)
        .containsExactly(Set.of(Enrolment.Status.DRAFT), Set.of(Enrolment.Status.LATE));
  }

  @Test
  void aNameFromTheListOfGradesMeansThatStudentEvenIfItFitsAnotherToo() {
    Path download = new Pack().with("red/Mm.java", Course.code(10)).writeTo(folder.resolve("in"));
    Course course =
        Course.of(
            download,
            null,
            write("roster.csv", "team,student\nred,Lin Yang\nred,Yang Lin\n"),
            write("adjust.csv", "student,points,reason\nYang Lin,5,style\n"));
    assertThat(course.marks()).containsExactly("Lin Yang=10", "Yang Lin=15");
  }

  @Test
  void aStudentWhoIsAddedForAMarkByHandDoesNotTakeANamesakesPlace() {
    Course course =
        run(
            new Pack().with("Ada_111_222_Mm.java", Course.code(10)),
            "Student,ID,Malloc (1)\nPoints Possible,,100\nAda,111,\nAda,112,\n",
            "student,mark,reason\n112,60,appeal\n");
    assertThat(course.register().students()).hasSize(2);
    assertThat(Row.shares(course.rows(), 100)).containsExactly(entry(0, 0.1), entry(1, 0.6));
  }

  private Course run(Pack files, String export, String adjustments) {
    return Course.of(
        files.writeTo(folder.resolve("in")),
        write("export.csv", export),
        null,
        write("adjust.csv", adjustments));
  }

  private Path write(String name, String text) {
    return text == null ? null : Checkout.write(folder.resolve(name), text);
  }

  private static List<Row> rows(Course course, LocalDateTime due) {
    return course.register().rows(course.rows().stream().map(Row::graded).toList(), due);
  }
}
