package malloclab.grader.gradebook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import malloclab.grader.batch.Mark;
import malloclab.grader.batch.Row;
import malloclab.grader.intake.Roster;
import malloclab.grader.intake.Student;
import malloclab.grader.support.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradebookTest {
  private static final List<Row> CLASS =
      List.of(row("ann", "1", 85.0), row("bo", "2", null), row("cy", "3", 0.0));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"UTF-8,''", "UTF-8,\ufeff", "UTF-16LE,\ufeff", "windows-1252,''"})
  void fillsCanvasAndKeepsEveryOtherByte(String charset, String mark) {
    String export =
        mark
            + "\u00c9tudiant;ID;SIS User ID;Section;Quiz (7);Malloc Lab (55);Note\r\n"
            + ";;;;Manual Posting;;\r\n"
            + "    Points possibles;;;;10,00;20,00;(read only)\r\n"
            + "\"L\u00e9e; \"\"Ann\"\"\";1;007;\"A\r\nB\";=1+1;%s;x\r\n"
            + "Bo;2;;A;; 5,00 ;\r\n\r\n"
            + "Cy;3,0;;A%s";
    Gradebook.Filled filled =
        open(export.formatted("\"\"", "").getBytes(Charset.forName(charset)), null)
            .fill(CLASS, Roster.CANVAS, 100);
    assertThat(filled.bytes())
        .isEqualTo(export.formatted("\"17,00\"", ";;0,00").getBytes(Charset.forName(charset)));
    assertThat(filled.undecided()).containsExactly("bo (ambiguous)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Identifier,Full name,Status,Grade,Maximum Grade,Last modified (grade)|Participant |40.00|34.00",
        "ID,Name,Status,Bewertung,Bestwertung,Zuletzt ge\u00e4ndert|Teilnehmer/in|\"40,00\"|\"34,00\"",
        "ID,\u59d3\u540d,\u72b6\u6001,\u6210\u7ee9,\u6700\u9ad8\u5206,\u4fee\u6539|\u53c2\u4e0e\u8005|40.00|34.00"
      })
  void fillsMoodleInAnyLanguage(String header, String prefix, String maximum, String mark) {
    String export =
        header
            + "\n"
            + prefix
            + "1,Ann,Submitted,%s,"
            + maximum
            + ",-\n"
            + prefix
            + "13,Di,None,,"
            + maximum
            + ",-\n";
    Gradebook.Filled filled =
        open(export.formatted("").getBytes(UTF_8), null).fill(CLASS, Roster.MOODLE, 100);
    assertThat(new String(filled.bytes(), UTF_8)).isEqualTo(export.formatted(mark));
    assertThat(filled.notInGradebook()).containsExactly("bo", "cy");
    assertThat(filled.notSubmitted()).containsExactly(prefix + "13 (Di)");
  }

  @Test
  void matchesOtherLayoutsByNameOrLoginButNeverInDoubt() {
    String export =
        "Student,ID,SIS Login ID,Lab (1)\nPoints Possible,,,100\n\"Lee, Ann\",7,al@x.edu,%s\n\"Kim, Bo\",8,bk1,\n\"Kim, Bo\",9,bk2,%s\n";
    List<Row> rows =
        List.of(row("Ann_Lee", "8", 50.0), row("bo kim", "", 60.0), row("BK2", "", 70.0));
    Gradebook.Filled filled =
        open(export.formatted("", "").getBytes(UTF_8), null).fill(rows, Roster.MOODLE, 100);
    assertThat(new String(filled.bytes(), UTF_8)).isEqualTo(export.formatted("50.00", "70.00"));
    assertThat(filled.notInGradebook()).containsExactly("bo kim");
  }

  @Test
  void keepsAnExcuseListsWhatItReplacesAndRefusesAnotherClass() {
    String export = "Student,ID,Section,Lab (1)\nPoints Possible,,,100\nAnn,1,A,EX\nCy,3,A,%s\n";
    Gradebook gradebook = open(export.formatted("12.5").getBytes(UTF_8), null);
    Gradebook.Filled filled = gradebook.fill(CLASS, Roster.CANVAS, 100);
    assertThat(new String(filled.bytes(), UTF_8)).isEqualTo(export.formatted("0.00"));
    assertThat(filled.undecided()).containsExactly("ann (EX)");
    assertThat(filled.replaced()).containsExactly("cy: 12.5 became 0.00");
    assertThatThrownBy(() -> gradebook.fill(List.of(row("zed", "9", 1.0)), Roster.CANVAS, 100))
        .hasMessageContaining("none of its students");
  }

  @Test
  void asksWhenItCannotTell() {
    byte[] two =
        "Student,ID,Section,Lab 1 (5),Lab 2 (6)\nPoints Possible,,,10,\nAnn,1,A,,\n"
            .getBytes(UTF_8);
    assertThatThrownBy(() -> open(two, null))
        .hasMessageContaining("export.csv:1: say which column")
        .hasMessageContaining("'Lab 2 (6)'");
    assertThatThrownBy(() -> open(two, "6")).hasMessageContaining("--points");
    assertThat(open(two, "lab 1").describe()).isEqualTo("Canvas column 'Lab 1 (5)', out of 10.00");
    assertThatThrownBy(() -> open("a,b,c\nd,e,f\n".getBytes(UTF_8), null))
        .hasMessageContaining("neither a Canvas");
  }

  private Gradebook open(byte[] export, String assignment) {
    return new Gradebook(Checkout.write(folder.resolve("export.csv"), export), assignment, null);
  }

  private static Row row(String name, String id, Double index) {
    Student student = new Student(name, name, id, "", "", false, List.of(), List.of());
    return new Row(
        student,
        name,
        new Mark(
            index == null ? "ambiguous" : "ok",
            "",
            null,
            null,
            index,
            null,
            "",
            List.of(),
            List.of()),
        List.of(),
        false);
  }
}
