package malloclab.grader.course.gradebook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import malloclab.grader.course.identity.Enrolment;
import malloclab.grader.course.identity.KeyKind;
import malloclab.grader.support.InputException;
import malloclab.grader.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which columns of an export are taken for what. In {@link #open}, a bar is the end of a line. */
class ColumnChoiceTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Student,ID,Section,Malloc Total (2026),Malloc (5)|Points Possible,,,(read only),10|Ann,1,A,,#Ann,1,A,5.00
          Student,ID,Section,Malloc (5)|Points Possible,,,10|Ann,1,A,|Bo,2,A,(late)#Ann,1,A,5.00
          Student,ID,Quiz (4),Malloc (5)|Points Possible,,1,10|Ann,1,1,#Ann,1,5.00
          Student,ID,Section,Notes,Malloc (5)|Points Possible,,,,10|Ann,1,A,note,#Ann,1,A,5.00
          Student;ID;Section;Malloc (5)|Points Possible;;;10|Ann;1;1.2;#Ann;1;1.2;5,00
          ID,Name,Stand,Note,Max,Am,Kurs,Jahr|Nr 1,Ann,x,,10,-,A,2026|Nr 2,Bo,y,,10,-,B,2026#Nr 1,Ann,5.00,10,-
          ID,Stand,Note,Max,Am|Nr 1,x,,10,-#Nr 1,5.00,10,-
          """)
  void halfMarksGoInTheAssignmentsColumn(String export, String uploadedRow) {
    assertThat(upload(open(export, null), 0.5)).isEqualTo(uploadedRow);
  }

  @Test
  void theOnlyColumnIsNotFilledIfAnotherWasAskedFor() {
    assertThatThrownBy(() -> open("Student,ID,Quiz (4)|Points Possible,,10|Ann,1,", "malloc"))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aWorksheetHasNoTitleToCheckAndTakesFullMarksWithNoRemark() {
    Gradebook worksheet = open("Identifier,Grade,Maximum Grade|Participant 1,,10", "malloc");
    assertThat(upload(worksheet, 1)).isEqualTo("Participant 1,10.00,10");
    assertThat(worksheet.fill(new TreeMap<>(Map.of(0, 1.0))).remarks()).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          ID,Name,Stand,Gruppe,Note,Max,Am|Nr 1,Ann,Entwurf,Rot,,10,-#Ann#Rot
          ID,Name,Stand,Note,Max,Am|Nr 1,Ann,Entwurf,7,10,-#Ann#''
          ID,Stand,Gruppe,Note,Max,Am|Nr 1,Entwurf,Rot,,10,-|Nr 2,Entwurf,Blau,,10,-#''#Rot
          ID,Name,Mail,Stand,Note,Max,Am|Nr 1,Ann,a@x.de,Entwurf,7,10,-#Ann#''
          """)
  void aTranslatedWorksheetIsReadByThePlacesOfItsColumns(String export, String name, String group) {
    Enrolment first = open(export, null).enrolled().get(0);
    assertThat(first.identity().text(KeyKind.NAME)).isEqualTo(name);
    assertThat(first.group()).isEqualTo(group);
    assertThat(first.statuses()).containsExactly(Enrolment.Status.DRAFT);
  }

  @Test
  void aWorksheetsOnlyDateIsThatOfTheMarkAndNotOfTheSubmission() {
    assertThat(
            open("ID,Name,Status,Note,Max,Am|Nr 1,Ann,x,,10,1. März 2026 21:00", null)
                .enrolled()
                .get(0)
                .submittedAt())
        .isNull();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          Username,Last Name,Other,Malloc [Total Pts: 10] |7!al,Lee,x,!al,Lee,5.00!Lee
          Nom,Prénom,Code,Malloc [Total des pts: 10] |7!Lee,Ann,al,!Lee,Ann,al,5.00!Lee, Ann
          Username,Other,Malloc Points Grade <Numeric MaxPoints:10>,End-of-Line Indicator!#al,x,,#!#al,5.00,#!al
          OrgDefinedId,Other,Malloc Points Grade <Numeric MaxPoints:10>!#7,x,!#7,5.00!7
          """)
  void blackboardAndBrightspaceKeepTheColumnsThatSayWhoseAMarkIs(
      String header, String row, String uploadedRow, String name) {
    Gradebook gradebook = read(header + "\n" + row, null);
    assertThat(upload(gradebook, 0.5)).isEqualTo(uploadedRow);
    assertThat(gradebook.enrolled().get(0).identity().name()).isEqualTo(name);
  }

  @Test
  void blackboardNeedsALoginAndKeepsAnExemption() {
    String export = "Last Name,%s,Malloc [Total Pts: 10] |7\nLee,al,Exempt";
    assertThat(read(export.formatted("Username"), null).fill(new TreeMap<>(Map.of(0, 0.5))).marks())
        .isZero();
    assertThatThrownBy(() -> read(export.formatted("Other"), null))
        .isInstanceOf(InputException.class);
  }

  @Test
  void canvasTakesAMarkAboveTheMaximum() {
    assertThat(upload(open("Student,ID,Malloc (4)|Points Possible,,10|Ann,1,", null), 1.2))
        .isEqualTo("Ann,1,12.00");
  }

  private Gradebook open(String export, String assignment) {
    return read(export.replace('|', '\n'), assignment);
  }

  private Gradebook read(String export, String assignment) {
    return new Gradebook(Checkout.write(folder.resolve("export.csv"), export), assignment, null);
  }

  private static String upload(Gradebook gradebook, double share) {
    byte[] upload = gradebook.fill(new TreeMap<>(Map.of(0, share))).upload();
    return new String(upload, UTF_8).lines().reduce((earlier, later) -> later).orElseThrow();
  }
}
