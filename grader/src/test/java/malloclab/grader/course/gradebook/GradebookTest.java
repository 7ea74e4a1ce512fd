package malloclab.grader.course.gradebook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import malloclab.grader.course.identity.Enrolment;
import malloclab.grader.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradebookTest {

  @TempDir Path folder;

  @Test
  void theUploadHasCanvassOrderWhateverOrderTheExportHas() {
    String export =
        "Malloc Lab (8),Quiz (7),Notes,Section,ID,Student\n20,10,,,,Points Possible\n,9,x,A,1,Ann\n";
    assertThat(open(export.getBytes(StandardCharsets.UTF_8), null).fill(shares(0.5)).upload())
        .asString(StandardCharsets.UTF_8)
        .isEqualTo("Student,ID,Section,Malloc Lab (8)\nPoints Possible,,,20\nAnn,1,A,10.00\n");
  }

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
            .fill(shares(0.85, null, 0.0));
    assertThat(filled.whole())
        .isEqualTo(export.formatted("\"17,00\"", ";;0,00").getBytes(Charset.forName(charset)));
    String upload =
        mark
            + "\u00c9tudiant;ID;SIS User ID;Section;Malloc Lab (55)\r\n;;;;\r\n    Points possibles;;;;20,00\r\n\"L\u00e9e; \"\"Ann\"\"\";1;007;\"A\r\nB\";17,00\r\nCy;3,0;;A;0,00\r\n";
    assertThat(filled.upload()).isEqualTo(upload.getBytes(Charset.forName(charset)));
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
    Gradebook gradebook = open(export.formatted("").getBytes(UTF_8), null);
    assertThat(new String(gradebook.fill(shares(0.85)).whole(), UTF_8))
        .isEqualTo(export.formatted(mark));
    assertThat(gradebook.enrolled())
        .extracting(row -> row.identity().name() + " " + row.identity().id())
        .containsExactly("Ann 1", "Di 13");
  }

  @Test
  void aTranslatedWorksheetGivesGroupsAndStatusesAndLosesItsComments() {
    String export =
        "ID,Name,E-Mail,Status,Gruppe,Bewertung,Bestwertung,Änderbar,Abgabe,Zuletzt,Kommentar\n"
            + "Teilnehmer/in7,Ann,a@x.de,Abgegeben - 2 Tage zu spät,Rot,,\"10,00\",Nein,\"Sonntag, 1. März 2026, 21:00\",-,alt\n";
    Gradebook gradebook = open(export.getBytes(UTF_8), null);
    Enrolment ann = gradebook.enrolled().get(0);
    assertThat(ann.group()).isEqualTo("Rot");
    assertThat(ann.statuses()).containsExactly(Enrolment.Status.LATE, Enrolment.Status.LOCKED);
    assertThat(ann.submittedAt()).isEqualTo("2026-03-01T21:00");
    Gradebook.Filled filled = gradebook.fill(shares(1.2));
    assertThat(new String(filled.upload(), UTF_8))
        .isEqualTo(
            "ID,Name,E-Mail,Bewertung,Bestwertung,Zuletzt\nTeilnehmer/in7,Ann,a@x.de,\"10,00\",\"10,00\",-\n");
    assertThat(filled.remarks().get(0)).contains("above the maximum");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,José Müller",
    "GBK,王小明",
    "EUC-KR,김민준",
    "windows-1251,Иван Петров",
    "Shift_JIS,田中 太郎"
  })
  void readsNamesInALegacyCodePageAndSaysSo(String charset, String name) {
    Gradebook gradebook =
        open(
            ("Student,ID,Malloc (1)\nPoints Possible,,10\n" + name + ",1,\n")
                .getBytes(Charset.forName(charset)),
            null);
    assertThat(gradebook.enrolled().get(0).identity().name()).isEqualTo(name);
    assertThat(gradebook.warnings()).singleElement().asString().contains("is not in UTF-8");
  }

  @Test
  void keepsAnExcuseAndListsWhatItReplaces() {
    String export = "Student,ID,Section,Lab (1)\nPoints Possible,,,100\nAnn,1,A,EX\nCy,3,A,%s\n";
    Gradebook gradebook = open(export.formatted("12.5").getBytes(UTF_8), null);
    Gradebook.Filled filled = gradebook.fill(shares(0.85, 0.0));
    assertThat(new String(filled.whole(), UTF_8)).isEqualTo(export.formatted("0.00"));
    assertThat(filled.remarks().values())
        .containsExactly("the cell holds EX, and was left as it was", "12.5 became 0.00");
    assertThat(gradebook.warnings())
        .singleElement()
        .asString()
        .contains("'Lab (1)' does not look like this lab");
  }

  @Test
  void fillsBlackboardOverItsStatusWords() {
    String export =
        "Last Name\tFirst Name\tUsername\tLast Access\tMalloc [Total Pts: 20 Score] |7\nLee\tAnn\tal\tnever\tNeeds Grading\n";
    assertThat(new String(open(export.getBytes(UTF_8), null).fill(shares(0.5)).upload(), UTF_8))
        .isEqualTo(
            "Last Name\tFirst Name\tUsername\tMalloc [Total Pts: 20 Score] |7\nLee\tAnn\tal\t10.00\n");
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
    for (String other :
        List.of(
            "a,b,c\nd,e,f\n",
            "login,name,mark,of\ns123,Ann,,100\n",
            "who,year,Essay (2026)\nAnn,2,\n")) {
      assertThatThrownBy(() -> open(other.getBytes(UTF_8), null))
          .hasMessageContaining("not a gradebook that can be filled");
    }
  }

  private Gradebook open(byte[] export, String assignment) {
    return new Gradebook(Checkout.write(folder.resolve("export.csv"), export), assignment, null);
  }

  private static SortedMap<Integer, Double> shares(Double... byRow) {
    SortedMap<Integer, Double> shares = new TreeMap<>();
    for (int row = 0; row < byRow.length; row++) {
      if (byRow[row] != null) {
        shares.put(row, byRow[row]);
      }
    }
    return shares;
  }
}
