package malloclab.grader.course.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static malloclab.grader.testing.CsvFile.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import malloclab.grader.cli.WarmBatch;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Pack;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a download with teams and marks by hand, to the files that a site takes back. */
class CourseMarkTest {
  @TempDir Path folder;

  @Test
  void marksByHandSurviveARegradeAndReachTheUpload() throws IOException {
    new Pack()
        .with("red_101_9001_Mm.java", Source.brokenRealloc())
        .with("marshcy_103_9002_Mm.java", Source.starter())
        .writeTo(folder.resolve("in"));
    Checkout.write(
        folder.resolve("export.csv"),
        "Student,ID,Section,Notes,Quiz (2),Malloc (1)\nPoints Possible,,,,5,130\n\"Quill, Ada\",101,A,x,4,\n\"Rook, Ben\",102,A,,3,\n\"Marsh, Cy\",103,A,,2,\n\"Fenn, Di\",104,A,,1,77\n");
    Checkout.write(
        folder.resolve("roster.csv"), "submission,student\nred,Ada Quill\nred,Ben Rook\n");
    Checkout.write(
        folder.resolve("adjust.csv"),
        "student,points,mark,reason\nred,8,,style\nBen Rook,-3,,one day late\nmarshcy,,20,appeal\n");
    assertThat(
            batch(
                "--gradebook",
                folder.resolve("export.csv"),
                "--roster",
                folder.resolve("roster.csv"),
                "--adjust",
                folder.resolve("adjust.csv")))
        .contains(
            "3 students with 2 submissions",
            "marshcy: this is the starter, unchanged",
            "Upload " + folder.resolve("out/upload.csv") + ": 3 marks");
    assertThat(folder.resolve("out/upload.csv"))
        .hasContent(
            "Student,ID,Section,Malloc (1)\nPoints Possible,,,130\n\"Quill, Ada\",101,A,36.00\n\"Rook, Ben\",102,A,30.00\n\"Marsh, Cy\",103,A,40.00\n");
    assertThat(folder.resolve("out/sources").toFile().list())
        .containsExactlyInAnyOrder("red", "marshcy");
    assertThat(zipped("feedback.zip"))
        .containsOnlyKeys("red_101_9001_feedback.txt", "marshcy_103_9002_feedback.txt");
    assertThat(zipped("feedback.zip").get("red_101_9001_feedback.txt"))
        .contains("payload-damaged")
        .doesNotContain("one day late");

    assertThat(batch())
        .contains("kept 2 unchanged", "--adjust file of an earlier run still applies")
        .doesNotContain("The marks changed");
    assertThat(
            rows(
                    folder.resolve("out/grades.csv"),
                    "student",
                    "team",
                    "index",
                    "graderIndex",
                    "adjustments")
                .get(1))
        .isEqualTo("Ben Rook|red|15.00|10.00|plus 8.00: style; minus 3.00: one day late");
    assertThat(Checkout.read(folder.resolve("out/feedback/Ben_Rook.txt")))
        .contains("minus 3.00: one day late", "with the adjustments: 15.00/65");
    Checkout.write(folder.resolve("adjust.csv"), "student,points,reason\n");
    assertThat(batch("--adjust", folder.resolve("adjust.csv"))).contains("The marks changed");
    assertThat(folder.resolve("out").toFile().list())
        .contains("upload-outdated.csv")
        .doesNotContain("upload.csv", "gradebook.csv");
  }

  @Test
  void moodleTeamsGetTheirFeedbackByEitherKindOfId() throws IOException {
    new Pack()
        .with("Red_2_assignsubmission_file/Mm.java", Source.bump())
        .writeTo(folder.resolve("in"));
    Checkout.write(
        folder.resolve("sheet.csv"),
        "Identifier,Full name,Group,Grade,Maximum Grade\nParticipant 1,Ada_Q,Red,,100\nParticipant 2,Ben,Blue,,100\n");
    assertThat(batch("--gradebook", folder.resolve("sheet.csv"))).contains("feedback-by-group.zip");
    assertThat(zipped("feedback.zip"))
        .containsOnlyKeys("Ada Q_1_assignsubmission_file/feedback.txt");
    assertThat(zipped("feedback-by-group.zip"))
        .containsOnlyKeys("Red_2_assignsubmission_file/feedback.txt");
  }

  private Map<String, String> zipped(String name) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (ZipFile zip = new ZipFile(folder.resolve("out").resolve(name).toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        files.put(entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
      }
    }
    return files;
  }

  private String batch(Object... more) {
    return WarmBatch.run(
        folder.resolve("in"),
        folder.resolve("out"),
        Stream.concat(
                Stream.of(
                    "--lab",
                    "csapp-course",
                    "--clock",
                    "steps",
                    "-f",
                    "short1.rep",
                    "-f",
                    "short2.rep"),
                Stream.of(more))
            .toArray());
  }
}
