package malloclab.grader.course.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import malloclab.grader.course.identity.KeyKind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CanvasSiteTest {
  @ParameterizedTest(name = "{0} with {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # With no other sign, the first two numbers are the ids.
          ada_111_222_333_Mm.java|''|111
          # The gradebook has only the second, under this name or another.
          ada_111_222_333_Mm.java|222=Ada 111|222
          ada_111_222_333_Mm.java|222=Ben|222?
          # It has both, and the name decides.
          ada_111_222_333_Mm.java|111=Ben;222=Ada 111|222
          # The other files show how long the ids are.
          ada_111_2222_33333_Mm.java;ben_4444_55555_Mm.java|''|2222;4444
          ada_111_2222_text.html;ben_444_5555_Mm.java|''|2222;444
          # A short number before a long one ends the name, unless such ids are usual.
          team_12_3456_7890_Mm.java|''|3456
          team_123_3456_7890_Mm.java|''|123
          team_12_345_7890_Mm.java|''|12
          ada_12_3456_7890_Mm.java;ben_13_3457_Mm.java|''|12;13
          team_111_222_LATE_333_444_Mm.java|''|333
          # A group's submission has the id of one member.
          red_111_222_Mm.java;quillada_112_223_Mm.java|111=Rook, Ben;112=Quill, Ada|112;111?
          """)
  void findsTheStudentsIdAmongTheNumbersInAName(String files, String gradebook, String ids) {
    ClassList list =
        Intake.of(files, SiteName.CANVAS, Intake.enrolled(KeyKind.CANVAS_USER, gradebook));
    assertThat(Intake.owners(list, KeyKind.CANVAS_USER)).isEqualTo(ids);
  }

  @ParameterizedTest(name = "{0} with {1}")
  @CsvSource(
      delimiter = '|',
      value = {
        "ada_5_1001_Alloc.java|''|CANVAS",
        "ada_5_1001_Mm.java;ada_5_1002_Tags.java|''|CANVAS",
        "ada_5_1001_Alloc.java;ada_5_1002_Tags.java|''|PLAIN",
        "ada_5_1001_Alloc.java;ada_5_1002_Tags.java|5=Ada|CANVAS",
        "lab_5_1001_ada.java;lab_5_1002_ben.java|5=Ada|PLAIN"
      })
  void aSmallIdIsTrustedOnlyWithAnotherSign(String files, String gradebook, SiteName site) {
    assertThat(Intake.of(files, null, Intake.enrolled(KeyKind.CANVAS_USER, gradebook)).site())
        .isEqualTo(site);
  }

  @ParameterizedTest
  @CsvSource({
    "quillada_LATE_111_222_Mm.java, quillada_111_222_feedback.txt",
    "team_2_3456_7890_Mm.java, team2_3456_7890_feedback.txt",
    "007_111_222_Mm.java, n007_111_222_feedback.txt",
    "anon_aB3_222_Mm.java, anon_aB3_222_feedback.txt",
    "ada_111_text.html, ''"
  })
  void feedbackIsNamedSoThatCanvasGivesItToTheSameStudent(String file, String feedback) {
    assertThat(Intake.of(file, SiteName.CANVAS, List.of()).works())
        .map(Work::feedbackPath)
        .containsExactly(feedback);
  }
}
