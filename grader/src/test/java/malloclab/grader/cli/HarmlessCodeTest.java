package malloclab.grader.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import malloclab.grader.model.submission.BuiltIn;
import malloclab.grader.testing.InProcess;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only the real command shows about code that must not change a mark. */
class HarmlessCodeTest {
  @TempDir Path folder;

  @Test
  void forbiddenCodeThatIsNotReachedIsAWarningInEveryReport() {
    Source source =
        Source.bump()
            .in(
                "members",
                "public static void main(String[] a) { new Mm().init(new ArrayHeap()); System.exit(0); }"
                    + Source.BLAME);
    JsonNode warnings =
        source.gradeBriefly(folder, "--clock", "wall").expect(0).json().get("warnings");
    assertThat(warnings.findValuesAsText("kind")).containsOnlyOnce("forbidden-code");
    assertThat(warnings.at("/0/stack/0").asText()).isEqualTo(source.blamed());
    assertThat(Run.grade(folder, "-f", "short1.rep").expect(0).out())
        .contains("warning[forbidden-code]: " + source.blamed() + " uses malloclab.ArrayHeap");
  }

  @Test
  void forbiddenCodeThatOnlyTheTimingRunReachesIsAFault() {
    Source source =
        Source.bump()
            .in("members", "static int runs;")
            .in(
                "init",
                "try { if (++runs > 3) new java.io.File(\""
                    + folder
                    + "/made\").mkdir(); } catch (Throwable t) { }"
                    + Source.BLAME);
    Run run = source.gradeBriefly(folder, "--clock", "wall");
    assertThat(run.fault("rule").at("/stack/0").asText()).isEqualTo(source.blamed());
    assertThat(run.json().get("warnings")).isEmpty();
    assertThat(folder.resolve("made")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "padding += 64;",
        "seen.add(padding);",
        "System.nanoTime();",
        "LongStream.range(0, Long.MAX_VALUE).asDoubleStream().sum();"
      })
  void showingDetailsNeverChangesTheMark(String inLayout) {
    Source source =
        Source.bump()
            .in(
                "members",
                "int padding; List<Integer> seen = new ArrayList<>(); public Layout layout() { "
                    + inLayout
                    + " return null; }")
            .in("malloc", "heap.sbrk(padding); seen.size();");
    JsonNode plain = source.gradeBriefly(folder).expect(0).json();
    JsonNode shown =
        source
            .gradeBriefly(folder, "-v", "--stats", "--set", "limits.call_seconds=1")
            .expect(0)
            .json();
    assertThat(shown.get("warnings").findValuesAsText("kind")).contains("missing-details");
    assertThat(shown.get("index")).isEqualTo(plain.get("index"));
  }

  @Test
  void aLayoutThatOnlyReadsNeedsNoSecondRun() {
    assertThat(InProcess.program(Source.lists()).layoutHasEffects()).isFalse();
    assertThat(InProcess.program(Source.starter()).layoutHasEffects()).isFalse();
    assertThat(InProcess.build(BuiltIn.parse("seglist").orElseThrow()).program().layoutHasEffects())
        .isFalse();
  }

  @Test
  void aBuiltInThatHidesAFolderSaysSo() {
    Source.bump().saveIn(folder.resolve("explicit"));
    assertThat(Run.grade(folder, "-f", "short1.rep", "--clock", "steps").out())
        .contains("the one beside the grader was used");
    assertThat(
            Run.grade(folder, "explicit", "-f", "short1.rep", "--clock", "steps").expect(0).out())
        .contains("the built-in was graded. To grade your own explicit, write ./explicit");
  }
}
