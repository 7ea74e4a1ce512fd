package malloclab.grader.worker.observe;

import static org.assertj.core.api.Assertions.assertThat;

import malloclab.grader.testing.Source;
import malloclab.grader.testing.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What mm_check finds when it runs after every operation. */
class DebugRunTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "prologue|heap.putInt(start, 0);",
        "epilogue|heap.putInt(heap.hi() - 3, 0);",
        "block-size|heap.putInt(header(ptr), 1 << 24);",
        "block-alignment|heap.putInt(header(ptr), 308); heap.putInt(ptr + 300, 308); heap.putInt(ptr + 296, 0);",
        "header-footer|heap.putInt(footer(ptr), 64);"
      })
  void debugFindsItWithNoLayoutGiven(String kind, String damage) {
    Source source =
        Source.textbook().with("    merge(ptr);\n", "    merge(ptr);\n" + damage + "\n");
    assertThat(source.briefly().debug().run().fault(kind).get("op").asInt()).isEqualTo(4);
  }

  @Test
  void debugChecksDescribedListsAndThenTheStudentsOwnCheck() {
    Source.lists()
        .with("      insert(block + needed);\n", "")
        .briefly()
        .debug()
        .run()
        .fault("free-list");
    Source checked =
        Source.bump()
            .in(
                "members",
                "public void check() { assert heap.size() < 700 : \"too big\"; }" + Source.BLAME);
    checked.briefly().run().valid();
    Verdict verdict = checked.briefly().debug().run();
    assertThat(verdict.fault("exception").at("/stack/0").asText()).isEqualTo(checked.blamed());
    assertThat(verdict.json().get("notes").toString())
        .contains("structural checks are off", "layout()");
  }

  @Test
  void aBrokenLayoutCostsNothingWithoutDebug() {
    Source source =
        Source.textbook()
            .with(
                "Heap heap;",
                "Heap heap; public malloclab.Layout layout() { heap.putInt(start, 0); while (true) { } }");
    source.briefly().explain().stats().dump().timeline().run().valid();
    source.briefly().debug().run().fault("exception");
  }
}
