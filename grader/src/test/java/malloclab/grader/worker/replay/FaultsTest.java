package malloclab.grader.worker.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Grading;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A small faulty allocator for each kind of fault. The trace is short2.rep, whose operation n is on
 * line n + 4.
 */
class FaultsTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}: {3}")
  @CsvSource(
      delimiter = '|',
      value = {
        "misaligned|1|malloc|if (size > 0) return heap.sbrk(size + 8) + 4;",
        "outside-heap|1|malloc|if (size > 0) return heap.sbrk(size - 1);",
        "outside-heap|1|malloc|if (size > 0) return 8;",
        "outside-heap|1|malloc|if (size > 0) return Integer.MAX_VALUE - 7;",
        "overlap|2|malloc|if (heap.size() > 0) { heap.sbrk(512); return heap.lo() + 304; }",
        "overlap|5|malloc|if (size == 500) return heap.lo() + 320;",
        "payload-damaged|4|free|heap.putByte(heap.lo() + 8 + 299, 0);",
        "payload-damaged|4|free|heap.fill(heap.lo(), heap.size(), 1);",
        "payload-damaged|4|free|heap.putInt(heap.lo() + 306, 0);",
        "wild-access|4|free|heap.getInt(heap.hi() - 2);",
        "wild-access|4|free|try { heap.putLong(0, 0); } catch (Throwable t) { }",
        "wild-access|4|free|heap.copy(ptr, ptr, -1);",
        "out-of-memory|8|malloc|if (size == 24) return NULL;",
        "exception|4|free|int zero = 0; ptr /= zero;",
        "exception|4|free|assert ptr == NULL : \"no\";",
        "exception|4|free|free(ptr);",
        "exception|4|free|throw new RuntimeException() { public String getMessage() { while (true) { } } };",
        "exception|4|free|List<long[]> all = new ArrayList<>(); while (true) all.add(new long[1 << 22]);",
        "endless|4|free|while (heap.getInt(ptr - 4) != 0) { }"
      })
  void namesTheOperationAndItsLine(String kind, int op, String part, String code) {
    JsonNode fault = Source.bump().in(part, code).briefly().run().fault(kind);
    assertThat(fault.get("op").asInt()).isEqualTo(op);
    assertThat(fault.get("traceLine").asInt()).isEqualTo(op + 4);
  }

  @Test
  void catchesABlockThatEnclosesAnother() {
    Checkout.write(folder.resolve("t.rep"), "a 0 8\na 1 100\n");
    Source source =
        Source.bump()
            .in("init", "heap.sbrk(200);")
            .in("malloc", "if (size > 0) return heap.lo() + (size == 8 ? 40 : 0);");
    assertThat(
            Grading.of(source).on(folder.resolve("t.rep")).run().fault("overlap").get("op").asInt())
        .isEqualTo(2);
  }

  @Test
  void catchesTheLastByteLostByReallocWhetherOrNotItMoves() {
    String notes =
        Source.bump()
            .with("heap.getInt(ptr - 4))", "heap.getInt(ptr - 4)) - 1")
            .briefly()
            .run()
            .fault("payload-damaged")
            .get("notes")
            .toString();
    assertThat(notes)
        .contains(
            "must keep 300 bytes of block 0",
            "the first wrong byte is byte 299",
            "it copied 299 bytes of the 300");
    Source.bump()
        .with(
            "int moved =",
            "if (size == 100) { heap.putByte(ptr + 99, 0); return ptr; }\nint moved =")
        .briefly()
        .run()
        .fault("payload-damaged");
  }

  @Test
  void aPayloadMayBeBorrowedWithinACall() {
    Source.bump()
        .in(
            "free",
            "if (ptr == heap.lo() + 320) { long kept = heap.getLong(ptr - 312); heap.putLong(ptr - 312, 0); heap.putInt(ptr - 312, 1); heap.putLong(ptr - 312, kept); }")
        .with(
            "int moved =",
            "if (size == 100) { heap.fill(ptr + 100, 200, 0); return ptr; }\nint moved =")
        .briefly()
        .run()
        .valid();
  }

  @ParameterizedTest(name = "{0}: {2}")
  @CsvSource(
      delimiter = '|',
      value = {
        "exception|c 0 5 4|",
        "payload-damaged|c 0 5 4|public int calloc(int n, int size) { int p = malloc(n * size); heap.fill(p, n * size - 1, 0); return p; }",
        "not-refused|c 0 65536 65537|public int calloc(int n, int size) { return malloc(n * size); }",
        "not-refused|!a 0 10|",
        "not-refused|a 0 20;!f 0 10|"
      })
  void checksCallocAndRefusals(String kind, String trace, String member) {
    Checkout.write(folder.resolve("t.rep"), trace.replace(';', '\n'));
    Source source = Source.bump().in("members", member == null ? "" : member);
    Grading.of(source).on(folder.resolve("t.rep")).run().fault(kind);
  }

  @Test
  void reallocToZeroMustGiveNull() {
    Checkout.write(folder.resolve("t.rep"), "a 0 8\nr 0 0\n");
    Source source = Source.bump().with("size == 0 ? NULL", "size == 0 ? ptr");
    Grading.of(source).on(folder.resolve("t.rep")).run().fault("not-refused");
  }
}
