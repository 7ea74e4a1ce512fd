package malloclab.grader.worker.observe;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import malloclab.grader.model.lab.Preset;
import malloclab.grader.testing.Grading;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dump, the statistics and the account of the points. */
class HeapDetailsTest {
  @ParameterizedTest
  @CsvSource({
    "linked:header=24,fit-policy,test4.rep,0x10000018: header: [1048:a]",
    "tiny,arena,B.rep,0x10000002: header: [3:a]"
  })
  void dumpWorksThroughAWalker(String allocator, String lab, String trace, String line) {
    assertThat(
            Grading.of(allocator)
                .under(Preset.named(lab).orElseThrow())
                .on(trace)
                .dump()
                .at(2)
                .run()
                .valid()
                .text())
        .contains("after operation 2:\n" + line + "\n");
  }

  @Test
  void statisticsThatNeedALayoutAreUnknownWithoutOne() {
    JsonNode stats =
        Source.bump().briefly().stats().at(5).run().valid().json().at("/traces/0/stats");
    assertThat(
            Stream.of(
                    "mallocs frees reallocs reuses grows requestedBytes splits blocks freeBytes fragmentation"
                        .split(" "))
                .map(name -> stats.get(name).asText()))
        .containsExactly("3 1 1 0 4 1400 null null null null".split(" "));
    assertThat(Source.bump().briefly().stats().run().text()).containsPattern("coalesces +unknown");
  }

  @Test
  void explainsWhereThePointsWent() {
    String out = Grading.of("implicit").on("binary.rep").explain().run().valid().text();
    assertThat(out)
        .contains(
            "54.4%  payload",
            "1.6%  headers, footers and padding",
            "43.9%  free blocks between",
            "unused space at the end")
        .containsPattern(
            "binary.rep:\\d+ \\(a \\d+ 480\\) grew the heap by 4096 bytes while \\d+ bytes held no payload")
        .containsPattern("The slowest operation took \\d+ steps: binary.rep:\\d+");
  }
}
