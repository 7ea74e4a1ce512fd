package malloclab.grader.worker.observe;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import malloclab.ArrayHeap;
import malloclab.grader.testing.CSource;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Grading;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --accesses}, and what {@code --dump} says of footers and free lists. */
class AccessListTest {
  private static final String TRACE = "a 0 16\na 1 16\na 2 16\na 3 16\nf 0\nf 2\n";

  @TempDir Path folder;

  @Test
  void anOperationsAccessesHaveLinesValuesAndMeanings() {
    String text = on(Source.lists()).accesses(0).at(5).run().valid().text();

    assertThat(text)
        .contains(
            "Heap accesses of t.rep:5 (f 0, operation 5):",
            "Mm.java:20 in mark, called from Mm.java:62")
        .containsPattern(
            "write 0x10000050 +25 -> 24 +footer of the allocated block at 0x10000040; after the operation, footer of the free block at 0x10000040")
        .containsPattern("read  0x10000054 +25 +header of the allocated block at 0x10000058");
  }

  @Test
  void theFailingOperationEndsWithItsWildRead() {
    Source source =
        Source.bump().in("free", "heap.putLong(ptr, -2);\nheap.getInt(8);" + Source.BLAME);
    JsonNode accesses = on(source).accesses(0).run().failed().json().at("/traces/0/accesses");

    assertThat(accesses.findValuesAsText("kind")).containsExactly("write", "read");
    assertThat(accesses.at("/0/new").asLong()).isEqualTo(-2);
    assertThat(accesses.at("/1/line").asText()).isEqualTo(source.blamed());
    assertThat(accesses.at("/1/what").asText()).isEqualTo("outside the heap");
  }

  @Test
  void aWriteShowsItsOwnValueAndNotTheDataThatTheProgramPutsThereLater() {
    Source source = Source.bump().with("return block;", "heap.putInt(block, 77); return block;");
    JsonNode accesses = on(source).accesses(0).at(1).run().valid().json().at("/traces/0/accesses");

    assertThat(accesses.get(accesses.size() - 1).get("new").asInt()).isEqualTo(77);
  }

  @Test
  void aWordsHistoryIsAChainOfValues() {
    JsonNode history =
        on(Source.lists()).accesses(0x1000003c).run().valid().json().at("/traces/0/accesses");
    long value = ArrayHeap.JUNK;
    for (JsonNode access : history) {
      assertThat(access.get("old").asLong()).isEqualTo(value);
      value = access.get("new").isNull() ? value : access.get("new").asLong();
    }

    assertThat(value).isEqualTo(24);
    assertThat(history.findValuesAsText("op")).contains("0", "1", "5");
  }

  @Test
  void staticFieldsFromEarlierTracesAreAsInTheRealRun() {
    Source source =
        Source.bump()
            .in("members", "static int runs;")
            .in("init", "heap.putInt(heap.sbrk(8), ++runs);")
            .in("malloc", "if (size == 500) heap.putInt(0, runs);");
    JsonNode traces =
        Grading.of(source)
            .on("short1.rep", "short2.rep")
            .accesses(0)
            .run()
            .failed()
            .json()
            .get("traces");

    assertThat(traces.get(0).has("accesses")).isFalse();
    assertThat(traces.at("/1/accesses/0/new").asInt()).isEqualTo(2);
  }

  @Test
  void anEndlessCallIsCutShort() {
    assertThat(
            on(Source.bump().in("free", "while (heap.getInt(ptr) != 0) {}"))
                .accesses(0)
                .run()
                .failed()
                .text())
        .containsPattern("\\(and \\d+ more\\)")
        .contains("error[endless]");
  }

  @Test
  void aCFileHasItsOwnLines() {
    assertThat(CSource.classic().grading().on(trace()).accesses(0).at(5).run().valid().text())
        .contains(
            "mm.c:24 in set_tags, called from mm.c:45   HEADER(bp) = size | allocated;",
            "after the operation, header of the free block at 0x10000010");
  }

  @Test
  void theDumpListsFreeListsWithOrWithoutALayout() {
    String links = "0x10000070 (24) -> 0x10000040 (24) -> NULL";

    assertThat(on(Source.lists()).dump().run().text()).contains("free list 0: " + links);
    assertThat(
            on(Source.lists().with("public Layout layout()", "Layout unused()"))
                .dump()
                .run()
                .text())
        .contains("linked by their first words: " + links);
  }

  @Test
  void theDumpNeverShowsPayloadAsAFooter() {
    Source source =
        Source.bump()
            .in(
                "init",
                "int start = heap.sbrk(16); heap.putInt(start + 4, 9); heap.putInt(start + 8, 9); heap.putInt(start + 12, 1);")
            .in(
                "malloc",
                "int all = (size + 11) & ~7, at = heap.sbrk(all); heap.putInt(at - 4, all | 1); heap.putInt(at + all - 4, 1); if (size > 0) return at;");
    String text =
        Grading.of(source)
            .on(Checkout.write(folder.resolve("t.rep"), "a 0 20\na 1 12\n"))
            .dump()
            .run()
            .valid()
            .text();

    assertThat(text).contains("0x10000010: header: [24:a]\n").doesNotContain("footer");
  }

  private Grading on(Source source) {
    return Grading.of(source).on(trace());
  }

  private Path trace() {
    return Checkout.write(folder.resolve("t.rep"), TRACE);
  }
}
