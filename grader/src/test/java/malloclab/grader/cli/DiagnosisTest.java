package malloclab.grader.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import malloclab.grader.model.trace.TraceReader;
import malloclab.grader.support.Text;
import malloclab.grader.testing.Bug;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DiagnosisTest {
  @TempDir Path folder;

  /** Run with PIN=1 to write the reports again, and then read what changed. */
  @ParameterizedTest
  @EnumSource
  void theReportLeadsToTheFix(Bug bug) {
    bug.source().saveIn(folder);
    String out = Run.grade(folder, "--clock", "steps").expect(1).out();
    String report =
        out.substring(out.indexOf("error["), out.indexOf("Results for"))
            .replace(Run.command().get(0), "./grade");
    String pinned = "reports/" + bug.label() + ".txt";
    if (System.getenv("PIN") != null) {
      Checkout.write(Checkout.ROOT.resolve("grader/src/test/resources/" + pinned), report);
    }
    assertThat(report)
        .isEqualTo(Checkout.resource(pinned))
        .containsOnlyOnce("error[")
        .contains("  in   " + bug.source().blamed() + " ");
  }

  @ParameterizedTest
  @EnumSource
  void shrinksToAFewOperationsThatFailTheSameWay(Bug bug) {
    bug.source().saveIn(folder);
    JsonNode fault =
        Run.grade(folder, "--json", "--clock", "steps", "--shrink", "small.rep")
            .expect(1)
            .json()
            .get("fault");
    assertThat(fault.at("/stack/0").asText()).isEqualTo(bug.source().blamed());
    assertThat(TraceReader.read(folder.resolve("small.rep"), null).length())
        .isLessThanOrEqualTo(12);
    Run.grade(folder, "--json", "-f", "small.rep").fault(fault.get("kind").asText());
    Run.grade(folder, "seglist", "--clock", "steps", "-f", "small.rep").expect(0);
  }

  @Test
  void shrinkingIsDeterministicAndNeverWritesOverItsInput() {
    Bug.STALE_ROVER.source().saveIn(folder);
    Run.grade(folder, "-f", "compiler.rep", "--shrink", "one.rep").expect(1);
    Run.grade(folder, "-f", "compiler.rep", "--shrink", "two.rep").expect(1);
    assertThat(folder.resolve("one.rep")).hasSameBinaryContentAs(folder.resolve("two.rep"));
    assertThat(Run.grade(folder, "-f", "one.rep", "--shrink", "./one.rep").expect(2).err())
        .contains("write over");
    assertThat(
            Run.grade(folder, "seglist", "-f", "one.rep", "--shrink", "none.rep").expect(0).err())
        .contains("Nothing to shrink");
    assertThat(folder.resolve("none.rep")).doesNotExist();
  }

  @Test
  void aHarmlessReadOfPayloadIsNotBlamed() {
    Source source =
        Source.bump()
            .in("malloc", "if (heap.size() > 0) heap.getInt(heap.lo() + 8);")
            .in("free", "heap.putInt(heap.lo() + 16, 0);" + Source.BLAME);
    assertThat(source.gradeBriefly(folder).fault("payload-damaged").at("/stack/0").asText())
        .isEqualTo(source.blamed());
  }

  @Test
  void aSoundListIsNotBlamedForAFaultLongAfterItsMerges() {
    Source described =
        Source.lists()
            .with(
                "if (ptr != NULL) release",
                "if (heap.size() > 400000 && ptr != NULL && size(ptr) < 300) heap.getInt(0);"
                    + Source.BLAME
                    + "\nif (ptr != NULL) release");
    for (Source source :
        List.of(described, described.with("public Layout layout()", "Layout unused()"))) {
      source.saveIn(folder);
      JsonNode traces =
          Run.grade(folder, "--json", "-f", "realloc2.rep", "-f", "database.rep")
              .expect(1)
              .json()
              .get("traces");
      assertThat(traces.findValues("stack"))
          .hasSize(2)
          .allMatch(stack -> stack.get(0).asText().equals(source.blamed()));
      assertThat(traces.toString()).doesNotContain("free list");
    }
  }

  @Test
  void aBlockTooSmallForItsPayloadIsNamed() {
    Source.lists().with("size + 8 <= size(ptr)", "size + 4 <= size(ptr)").saveIn(folder);
    Checkout.write(folder.resolve("t.rep"), "a 0 16\na 1 16\na 2 16\nr 0 20\nf 1\n");
    assertThat(Run.grade(folder, "-f", "t.rep").expect(1).out())
        .contains("first fails after t.rep:4 (r 0 20", "its block is too small");
  }

  @Test
  void explainsWhereThePointsWent() {
    String out =
        Run.grade(folder, "implicit", "-v", "--clock", "steps", "-f", "binary.rep").expect(0).out();
    assertThat(out)
        .contains(
            "54.4%  payload",
            "1.6%  tags and padding", "43.9%  free holes", "unused space at the end")
        .containsPattern(
            "binary.rep:\\d+ \\(a \\d+ 480\\) grew the heap by 4096 bytes while \\d+ held no payload")
        .containsPattern("The costliest operation took \\d+ steps: binary.rep:\\d+");
  }

  @Test
  void usesColourOnlyOnATerminalAndHonoursNoColor() {
    Bug.NULL_LINK.source().saveIn(folder);
    List<String> onTerminal =
        List.of(
            Checkout.tool("script").toString(),
            "-qc",
            Text.shellWord(Run.command().get(0)) + " -f short1.rep",
            "/dev/null");
    assertThat(Run.of(folder, Map.of("TERM", "xterm", "NO_COLOR", ""), onTerminal).out())
        .contains("\033[1;31merror[");
    assertThat(Run.of(folder, Map.of("TERM", "xterm", "NO_COLOR", "1"), onTerminal).out())
        .contains("error[")
        .doesNotContain("\033");
    assertThat(Run.grade(folder, "-f", "short1.rep").out()).doesNotContain("\033");
  }
}
