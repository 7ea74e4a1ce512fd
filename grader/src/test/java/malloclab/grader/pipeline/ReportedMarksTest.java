package malloclab.grader.pipeline;

import static malloclab.grader.testing.CsvFile.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import malloclab.grader.cli.WarmBatch;
import malloclab.grader.model.lab.Preset;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Grading;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Slow;
import malloclab.grader.testing.Source;
import malloclab.grader.testing.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The submissions that release 1.0.0 marked wrongly. */
@Slow
class ReportedMarksTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"name-clash", "main-method", "heads-array"})
  void harmlessCodeIsGraded(String name) {
    assertThat(grade(name + "/Mm.java").valid().json().get("util").asDouble()).isBetween(0.8, 0.9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nonfinal-constants|rule|Mm.C31 (4)",
        "nonfinal-constants|rule|as final",
        "const-format|rule|a local variable",
        "java21|compile|language is Java 17",
        "hidden-state|rule|TreeMap that changes"
      })
  void aFaultSaysWhatIsWrong(String name, String kind, String words) {
    assertThat(grade(name).fault(kind).toString()).contains(words);
  }

  @Test
  void storedAddressesAreRefused() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String oracle =
        Run.of(folder, java, marks("MakeOracle.java").toString(), Checkout.ROOT + "/traces", "none")
            .expect(0)
            .out();
    assertThat(new Source(oracle).briefly().run().fault("rule").toString())
        .contains("bytes of constants");
  }

  @Test
  void extraFilesDoNotChangeTheMark() throws IOException {
    Path lab = Checkout.write(folder.resolve("lab.toml"), "format = 1\nclock = \"steps\"\n");
    WarmBatch.run(marks("extra-files"), folder.resolve("out"), "--lab", lab.toString());
    assertThat(rows(folder.resolve("out/grades.csv"), "index"))
        .containsExactly("67.62", "67.62", "67.62");
  }

  private static Verdict grade(String path) {
    return Grading.of(marks(path)).under(Preset.FAIR).run();
  }

  private static Path marks(String path) {
    return Checkout.reportedCase("marks/" + path);
  }
}
