package malloclab.grader.course.intake;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Course;
import malloclab.grader.testing.Pack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassListTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "2026_11_12_ada.java;2026_11_13_ben.java|PLAIN|2026_11_12_ada;2026_11_13_ben",
        "ada_2026_11_12_Mm.java;ben_2025_10_13_Mm.java|PLAIN|ada_2026_11_12_Mm;ben_2025_10_13_Mm",
        "ada_20260301_235900_Mm.java|PLAIN|ada_20260301_235900_Mm",
        "lab_5_1001_ada.java;lab_5_1002_ben.java|PLAIN|lab_5_1001_ada;lab_5_1002_ben",
        "ada_5_1001_Mm.java;ben_5_1002_Mm.java|PLAIN|ada_5_1001_Mm;ben_5_1002_Mm",
        "ada_1001_5_Mm.java;ben_1002_5_Mm.java|PLAIN|ada_1001_5_Mm;ben_1002_5_Mm",
        "ada_1001_2001_x/Mm.java;ben_1002_2002_x/Mm.java|PLAIN|ada_1001_2001_x;ben_1002_2002_x",
        "submission_1/Mm.java;submission_2/Mm.java|PLAIN|submission_1;submission_2",
        "ada_48211_9912345_20261234_Mm.java;ada_48211_9912346_Tags.java|CANVAS|ada",
        "team_2_48211_9912345_Mm.java;team_3_48212_9912346_Mm.java|CANVAS|team_2;team_3",
        "Default group_assignsubmission_file/Mm.java|MOODLE|Default group",
        "5-7 - Quill, Ada - 1 March, 2026 9:05 PM - Mm.java;6-7 - Ben - Rook - 01 mars 2026 2105/Mm.java|BRIGHTSPACE|Ben - Rook;Quill, Ada",
        "1_a@x.edu_2_Mm.java;b@x.edu_1_Mm.java|AUTOLAB|1_a@x.edu;b@x.edu"
      })
  void aLayoutIsRecognisedByWhatOnlyItHas(String files, SiteName site, String students) {
    ClassList list = read(files, null);
    assertThat(list.site()).isEqualTo(site);
    assertThat(list.students()).extracting(Student::key).containsExactly(students.split(";"));
  }

  @Test
  void aSiteCanBeChosen() {
    assertThat(read("lab_5_1001_ada.java;lab_5_1002_ben.java", SiteName.CANVAS).students())
        .hasSize(1);
    assertThat(read("ada_11_901_Mm.java;ada_11_902_Tags.java", SiteName.PLAIN).students())
        .hasSize(2);
    assertThatThrownBy(() -> read("ada/Mm.java", SiteName.MOODLE))
        .hasMessageContaining("--site moodle");
  }

  @Test
  void attemptsWhoseDatesCannotBeReadAreNotGuessedBetween() {
    Pack files =
        new Pack()
            .with("5-7 - Ada - 1 mysterymonth 2026 905/Mm.java", Course.code(1))
            .with("5-7 - Ada - 2 mysterymonth 2026 905/Mm.java", Course.code(2));
    Course course = Course.of(files.writeTo(folder), null, null, null);
    assertThat(course.marks()).containsExactly("Ada=");
    assertThat(course.attention()).contains("dates of its attempts could not be read");
  }

  @Test
  void aRenamedUploadIsReadByItsContent() {
    Pack java = new Pack().with("src/Mm.java", Course.code(7));
    Pack files =
        new Pack()
            .with("a@x.edu_1_handin.c", java.zip())
            .with("b@x.edu_1_handin.c", java.tarGz())
            .with("c@x.edu_1_handin.tar", Course.code(8).getBytes(UTF_16))
            .with(
                "d@x.edu_1_handin.c",
                "#include <stdio.h>\n/* one size class for each list */ int main() { }")
            .with("e@x.edu_1_handin.c", "%PDF MmAllocator mark=9");
    assertThat(Course.of(files.writeTo(folder), null, null, null).marks())
        .containsExactly("a@x.edu=7", "b@x.edu=7", "c@x.edu=8", "d@x.edu=0", "e@x.edu=0");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "Red_2;Blue_1|''|may be a group's",
        "Red_2;Red_3|Red|several groups have this name",
        "Green_2|Red|may be a group's"
      })
  void aMoodleFolderInDoubtFillsNobody(String folders, String group, String words) {
    Pack files = new Pack();
    Stream.of(folders.split(";"))
        .forEach(name -> files.with(name + "_assignsubmission_file/Mm.java", Course.code(9)));
    Path worksheet =
        Checkout.write(
            folder.resolve("sheet.csv"),
            "Identifier,Full name,Group,Grade,Maximum Grade\nParticipant 1,Ada,%s,,100\nParticipant 2,Ben,%s,,100\n"
                .formatted(group, group));
    Course course = Course.of(files.writeTo(folder.resolve("in")), worksheet, null, null);
    assertThat(course.filled().marks()).isZero();
    assertThat(course.attention()).contains(words);
  }

  private ClassList read(String files, SiteName chosen) {
    Pack pack = new Pack();
    Stream.of(files.split(";")).forEach(name -> pack.with(name, Course.code(1)));
    try (Download download =
        Download.open(Checkout.write(folder.resolve("in.zip"), pack.zip()), null, null)) {
      return ClassList.of(download.entries(), chosen, List.of());
    }
  }
}
