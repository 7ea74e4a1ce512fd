package malloclab.grader.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import malloclab.grader.model.lab.Suite;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.support.InputException;
import malloclab.grader.testing.Checkout;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Each way of choosing traces does what was asked, or says what it did. */
class LabOptionsTest {
  @TempDir Path folder;
  private Path mine;

  @BeforeEach
  void writeTraces() {
    mine = folder.resolve("mine");
    Checkout.write(mine.resolve("binary.rep"), "a 0 8\nf 0\n");
    Checkout.write(mine.resolve("other.rep"), "a 0 8\n");
    Checkout.write(folder.resolve("lab.toml"), "[traces]\ndir = 'mine'\nfiles = ['other.rep']\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--set traces.dir=DIR --set traces.files=binary.rep",
        "--set traces.files=binary.rep --set traces.dir=DIR",
        "--set traces.files=binary.rep -t DIR",
        "--set traces.dir=DIR -f binary.rep",
        "--lab DIR/../lab.toml --set traces.files=binary.rep",
        "--lab DIR/../lab.toml -f binary.rep"
      })
  void aListOfFilesIsLookedForInTheFolder(String options) {
    Suite suite = load(options);
    assertThat(suite.traces()).extracting(Trace::length).containsExactly(2);
    assertThat(suite.notes()).isEmpty();
  }

  @Test
  void aNewFolderReplacesTheLabFilesList() {
    assertThat(load("--lab DIR/../lab.toml --set traces.dir=DIR").traces()).hasSize(2);
  }

  @Test
  void aListedFileThatTheGivenFolderLacksIsAnError() {
    assertThatThrownBy(() -> load("--set traces.dir=DIR --set traces.files=random.rep"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("mine/random.rep");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-f short1.rep --set traces.weights.x.rep=2|the weight given to it was not used",
        "-t DIR -f short1.rep|so the built-in trace of that name was used",
        "-f short1.rep --set traces.files=short2.rep|--set traces.files was not used",
        "-t DIR --set traces.dir=elsewhere|--set traces.dir was not used",
        "--set traces.dir=DIR --set traces.suite=arena|--set traces.suite was not used",
        "--set traces.suite=arena --set traces.dir=DIR|--set traces.suite was not used"
      })
  void anOptionThatIsPassedOverGetsANote(String options, String note) {
    assertThat(load(options).notes()).singleElement().asString().contains(note);
  }

  @Test
  void aCourseFolderNamesTheTracesThatWereLeftOut() {
    for (String name :
        "amptjp cccp cp-decl expr coalescing random random2 binary binary2 realloc realloc2"
            .split(" ")) {
      Checkout.write(mine.resolve(name + "-bal.rep"), "a 0 8\n");
    }
    Suite suite = load("-t DIR");
    assertThat(suite.traces()).hasSize(11);
    assertThat(suite.notes())
        .singleElement()
        .asString()
        .contains("2 other traces (binary.rep, other.rep)");
  }

  private Suite load(String options) {
    LabOptions parsed = new LabOptions();
    new CommandLine(parsed)
        .parseArgs(
            Arrays.stream(options.split(" "))
                .map(word -> word.replace("DIR", mine.toString()))
                .toArray(String[]::new));
    return Suite.load(parsed.lab());
  }
}
