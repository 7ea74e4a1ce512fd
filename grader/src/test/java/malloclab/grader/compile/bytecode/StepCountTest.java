package malloclab.grader.compile.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Grading;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each kind of code costs on the steps clock. */
class StepCountTest {
  @TempDir Path folder;

  /** The bump allocator's own malloc and free take 4: two operations, an sbrk and a write. */
  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      value = {
        "0|heap.lo(); heap.size(); Math.abs(ptr); System.out.println(ptr);",
        "3|heap.getInt(ptr); heap.putLong(ptr, 1); heap.getByte(ptr);",
        "100|for (int i = 0; i < 100; i++) { if (i == ptr) { ptr++; } }",
        "11|heap.fill(ptr, 320, 0);",
        "4|heap.copy(ptr, ptr + 4, 100);",
        "10|down(10);"
      })
  void countsStepsAsDocumented(int extra, String code) {
    Checkout.write(folder.resolve("t.rep"), "a 0 400\nf 0\n");
    Source source =
        Source.bump()
            .in("members", "void down(int n) { if (n > 0) down(n - 1); }")
            .in("free", code);
    JsonNode result = Grading.of(source).on(folder.resolve("t.rep")).run().valid().json();
    assertThat(result.at("/traces/0/steps").asInt()).isEqualTo(4 + extra);
    assertThat(result.get("kops").asDouble()).isEqualTo(Math.round(2e7 / (4 + extra)) / 10.0);
  }
}
