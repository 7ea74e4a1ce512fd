package malloclab.grader.model.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.IntStream;
import malloclab.grader.model.trace.Dialect;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.support.InputException;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Grading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SNU's scripts, and CMU's traces for a 64-bit heap. */
class CourseTracesTest {
  private static final String HUGE = "\n2\n4\n5000000016\na 0 16\na 1 5000000000\nf 1\nf 0\n";

  @TempDir Path folder;

  @Test
  void anSnuScriptIsFoundInAFolderAndRead() {
    Checkout.write(
        folder.resolve("demo.dmas"),
        "# demo\r\ndataseg 0x100000\r\nheap\r\nlog ds 1\r\nstart\r\nm 0 24\r\nv\r\nr 0 90\r\nf -1\r\nf 0\r\nstop\r\nstat\r\n");
    Trace trace = load().traces().get(0);

    assertThat(trace.dialect()).isEqualTo(Dialect.SNU);
    assertThat(IntStream.range(0, trace.length()).mapToObj(trace::describe))
        .containsExactly("a 0 24", "r 0 90", "f -1", "f 0");
    assertThat(trace.lines()).containsExactly(6, 8, 9, 10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "start;m 0 8|:2: the file ends with no 'stop'",
        "mode x;m 0 8|:2: an operation must be between",
        "start;a 0 8;stop|:2: unknown command 'a'",
        "start;m 0;stop|:2: the line is incomplete",
        "start;stop|has no operations"
      })
  void aBadScriptIsRefusedWithItsLine(String lines, String cause) {
    Checkout.write(folder.resolve("bad.dmas"), lines.replace(';', '\n'));

    assertThatThrownBy(this::load).isInstanceOf(InputException.class).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {HUGE, "\n2\n2\n4000000000\na 0 2000000000\na 1 2000000000\n"})
  void anUnscoredHugeTraceIsSkippedWithAWarningAndAScoredOneIsRefused(String rest) {
    Checkout.write(folder.resolve("ok.rep"), "1\n1\n2\n16\na 0 16\nf 0\n");
    Checkout.write(folder.resolve("big.rep"), "0" + rest);
    JsonNode result = Grading.of("seglist").onFolder(folder).run().valid().json();
    assertThat(result.get("traces").findValuesAsText("name")).containsExactly("ok.rep");
    assertThat(result.at("/warnings/0/kind").asText()).isEqualTo("skipped-trace");
    assertThat(result.at("/warnings/0/message").asText()).startsWith("big.rep was skipped");

    Checkout.write(folder.resolve("big.rep"), "1" + rest);
    assertThatThrownBy(this::load)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("big.rep:6");
  }

  @Test
  void theLabsWeightDecidesWhetherAHugeTraceIsScored() {
    Checkout.write(folder.resolve("ok.rep"), "a 0 16\n");
    Checkout.write(folder.resolve("big.rep"), "1" + HUGE);
    Path lab =
        Checkout.write(
            folder.resolve("lab.toml"), "[traces]\ndir = '.'\n[traces.weights]\n'big.rep' = 0\n");

    assertThat(Suite.load(LabFile.read(lab)).warnings()).hasSize(1);
  }

  @Test
  void aSuiteOfOnlyHugeTracesIsRefused() {
    Checkout.write(folder.resolve("big.rep"), "0" + HUGE);

    assertThatThrownBy(this::load).hasMessageContaining("no other trace");
  }

  private Suite load() {
    return Suite.load(Lab.standard().override("traces.dir=" + folder));
  }
}
