package malloclab.grader.worker.suspects;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import malloclab.grader.model.result.Fault;
import malloclab.grader.testing.CSource;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Grading;
import malloclab.grader.testing.Slow;
import malloclab.grader.testing.Source;
import malloclab.grader.testing.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The line that holds a bug is among the suspects. */
class SuspectSearchTest {
  private static Source lists() {
    return Source.lists().with("public Layout layout()", "Layout unused()");
  }

  static Stream<Arguments> javaBugs() {
    return Stream.of(
        Arguments.of(
            "a constant",
            "insert",
            "heap.putInt(block + 4, NULL);",
            "heap.putInt(block + 8, NULL);"),
        Arguments.of("an operator", "release", "block -= below;", "block += below;"),
        Arguments.of("a condition", "release", "if (!used(above)) {", "if (used(above)) {"),
        Arguments.of("a variable", "malloc", "insert(block + needed);", "insert(block + rest);"),
        Arguments.of(
            "a sibling", "remove", "int before = previous(block);", "int before = next(block);"),
        Arguments.of(
            "an accessor",
            "previous",
            "{ return heap.getInt(block + 4); }",
            "{ return heap.getInt(block - 4); }"),
        Arguments.of(
            "swapped arguments",
            "realloc",
            "heap.copy(moved, ptr, size(ptr) - 8);",
            "heap.copy(ptr, moved, size(ptr) - 8);"));
  }

  @Slow
  @ParameterizedTest(name = "{0}")
  @MethodSource("javaBugs")
  void aChangedLineIsNamedWithItsMethod(String kind, String method, String right, String wrong) {
    Source source = lists().with(right, wrong + Source.BLAME);

    assertThat(suspects(Grading.of(source).on("short2.rep", "realloc.rep")))
        .contains(source.blamed() + " in " + method)
        .hasSizeLessThanOrEqualTo(3);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(
      strings = {
        "remove(above);",
        "heap.putInt(block, first);",
        "remove(block);\n    int rest",
        "heap = given;",
        "heap.fill(heads, table, 0);"
      })
  void aMissingLineIsNamedByANeighbour(String missing) {
    Source source =
        lists().with(missing, Source.BLAME + missing.substring(missing.indexOf(';') + 1));
    int line = Integer.parseInt(source.blamed().substring("Mm.java:".length()));

    assertThat(fault(Grading.of(source)).suspects())
        .anyMatch(suspect -> Math.abs(suspect.frame().line() - line) == 1);
  }

  @Slow
  @Test
  void aCFileIsSearchedInTheSameWay() {
    CSource source =
        CSource.classic()
            .with("bp -= FOOTER_BEFORE(bp);", "bp += FOOTER_BEFORE(bp);" + Source.BLAME);

    assertThat(suspects(source.grading().on("compiler.rep")))
        .contains(source.blamed() + " in release");
  }

  @Slow
  @Test
  void aGlobalThatInitDoesNotResetLeadsToInit() {
    CSource source = CSource.classic().with("  first_free = NULL;\n", "");

    assertThat(suspects(source.grading())).anyMatch(suspect -> suspect.endsWith(" in mm_init"));
  }

  @Test
  void aCopyInTheWrongDirectionIsNamedAndNotAnEarlierLink() {
    Source source =
        lists()
            .with(
                "heap.copy(moved, ptr, size(ptr) - 8);",
                "heap.copy(ptr, moved, size(ptr) - 8);" + Source.BLAME);
    JsonNode fault = source.briefly().run().fault("payload-damaged");

    assertThat(fault.at("/stack/0").asText()).isEqualTo(source.blamed());
    assertThat(fault.get("notes").toString()).contains("but the new block is at");
  }

  @Test
  void aWrongLayoutIsBlamedOnLayoutAndHasNoSuspects() {
    Fault fault =
        fault(
            Source.lists()
                .with("boundaryTags(prologue)", "boundaryTags(heap.lo())")
                .briefly()
                .debug());

    assertThat(fault.stack().get(0).function()).isEqualTo("layout");
    assertThat(fault.suspects()).isEmpty();
  }

  @Slow
  @Test
  void theSameBugAlwaysHasTheSameSuspects() {
    Source source = lists().with("remove(block);\n      size", "size");

    assertThat(fault(Grading.of(source).on("compiler.rep").onWallClock()).suspects())
        .isNotEmpty()
        .isEqualTo(fault(Grading.of(source).on("compiler.rep")).suspects());
  }

  @Test
  void theReportLeadsWithTheFirstFrameThatIsNotAnAccessor() {
    Source source =
        Source.bump()
            .in("members", "void put(int address, int value) { heap.putInt(address, value); }")
            .in("free", "heap.size();\nput(0, 1);" + Source.BLAME);
    Verdict verdict = source.briefly().withSuspects().run();

    assertThat(verdict.text())
        .containsPattern("  in   " + source.blamed() + " in free +put\\(0, 1\\);")
        .containsPattern("which calls Mm.java:\\d+ in put +void put");
    assertThat(verdict.fault("wild-access").at("/functions/0").asText()).isEqualTo("put");
    assertThat(verdict.fault("wild-access").at("/suspects/0/file").asText()).isEqualTo("Mm.java");
  }

  @Test
  void aFaultWithNoHeapAccessStillHasALineAndNoGuessedHint() {
    Source source = Source.bump().with("/*malloc*/", "if (size > 0) return NULL;" + Source.BLAME);
    JsonNode fault = source.briefly().withSuspects().run().fault("out-of-memory");

    assertThat(fault.at("/stack/0").asText()).isEqualTo(source.blamed());
    assertThat(fault.at("/suspects/0/method").asText()).isEqualTo("malloc");
    assertThat(fault.get("notes").toString()).contains("no call to sbrk failed");
    assertThat(fault.get("help").asText()).isEmpty();
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "stale-prev-bit, 46",
    "size-four-times, 72",
    "merge-without-unlink, 55",
    "realloc-grows-inner, 96"
  })
  void aReportedBugIsFoundAndGetsNoWrongHint(String name, int line) {
    Fault fault = fault(Grading.of(Checkout.reportedCase("bugs/" + name + "/Mm.java")));

    assertThat(fault.suspects()).anyMatch(suspect -> suspect.frame().line() == line);
    assertThat(fault.help()).isEmpty();
  }

  @Test
  void aShortFillInCallocIsMeasured() {
    Path folder = Checkout.reportedCase("bugs/calloc-short-fill");
    Fault fault = fault(Grading.of(folder.resolve("Mm.java")).on(folder.resolve("c.rep")));

    assertThat(fault.stack().get(0).line()).isEqualTo(84);
    assertThat(fault.suspects().get(0).frame().line()).isEqualTo(84);
    assertThat(fault.notes()).anyMatch(note -> note.contains("filled 4 of the 40 bytes"));
    assertThat(fault.help()).isEmpty();
  }

  private static Fault fault(Grading grading) {
    return grading.firstCauseOnly().withSuspects().run().failed().grade().result().fault();
  }

  private static List<String> suspects(Grading grading) {
    return fault(grading).suspects().stream()
        .map(suspect -> suspect.frame().withFunction())
        .toList();
  }
}
