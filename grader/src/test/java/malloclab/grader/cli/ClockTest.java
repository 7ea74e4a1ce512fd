package malloclab.grader.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import malloclab.Heap;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockTest {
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
    Source.bump()
        .in("members", "void down(int n) { if (n > 0) down(n - 1); }")
        .in("free", code)
        .saveIn(folder);
    JsonNode result =
        Run.grade(folder, "--json", "--clock", "steps", "-f", "t.rep").expect(0).json();
    assertThat(result.at("/traces/0/steps").asInt()).isEqualTo(4 + extra);
    assertThat(result.get("kops").asDouble()).isEqualTo(Math.round(2e7 / (4 + extra)) / 10.0);
  }

  @Test
  void stepsGiveTheSameResultOnOneCoreAndWhateverIsObserved() {
    List<String> command = stepsCommand();
    String expected = Run.of(folder, Map.of(), command).expect(0).out();
    List<String> pinned = new ArrayList<>(List.of(Checkout.tool("taskset").toString(), "-c", "0"));
    pinned.addAll(command);
    pinned.addAll(List.of("-v", "--debug", "--html", "page.html"));
    assertThat(Run.of(folder, Map.of(), pinned).expect(0).out()).isEqualTo(expected);
  }

  @Test
  void everyJdkGivesTheSameStepsAndRunsWithoutWarnings() {
    File[] installed = new File("/usr/lib/jvm").listFiles();
    List<Path> jdks =
        Arrays.stream(installed == null ? new File[0] : installed)
            .map(File::toPath)
            .filter(ClockTest::isUsableJdk)
            .toList();
    Checkout.skipUnless(jdks.size() > 1, "there is no second JDK in /usr/lib/jvm");
    String expected = Run.of(folder, Map.of(), stepsCommand()).expect(0).out();
    for (Path jdk : jdks) {
      Map<String, String> environment = Map.of("JAVA_HOME", jdk.toString());
      assertThat(Run.of(folder, environment, stepsCommand()).expect(0).out()).isEqualTo(expected);
      Run timed =
          Run.of(folder, environment, Run.command("seglist", "-l", "-f", "short2.rep")).expect(0);
      assertThat(timed.out())
          .contains(
              "Results for libc malloc (includes the cost of the native call, and has no utilisation)");
      assertThat(timed.err()).isEmpty();
    }
  }

  @Test
  void aSlowAllocatorIsTimedOnlyAsFarAsTheBudgetGoes() {
    Source.textbook()
        .with(
            "if (ptr == NULL) return;",
            "for (int i = 0; i < 40000; i++) rover += heap.getInt(start + 4 * (i & 1)) >>> 31;")
        .saveIn(folder);
    JsonNode result =
        Run.grade(folder, "--json", "-f", "binary2.rep", "--set", "limits.timing_seconds=0.01")
            .expect(0)
            .json();
    assertThat(result.get("clock").asText()).isEqualTo("wall");
    assertThat(result.get("kops").asDouble()).isPositive();
    assertThat(result.get("notes").toString()).contains("only the start of 1 trace was timed");
  }

  @Test
  void unalignedWordsAreTimedCorrectly() {
    Source.bump()
        .with("heap.putInt(block - 4, size)", "heap.putInt(block - 7, size)")
        .with("ptr - 4", "ptr - 7")
        .gradeBriefly(folder, "--clock", "wall")
        .expect(0);
  }

  /** If timing skipped the view, malloc would read the wrong sign and return NULL. */
  @Test
  void aStudentsOwnHeapViewIsUsedWhenTimedToo() {
    String view =
        """
        record Negated(Heap real) implements Heap {
          public int getInt(int at) { return -real.getInt(at); }
          public void putInt(int at, int value) { real.putInt(at, -value); }
          %s
        }
        """
            .formatted(delegatesExcept("getInt", "putInt"));
    JsonNode result =
        Source.bump()
            .in("members", view)
            .with(
                "return block;",
                "return through(new Negated(heap), block - 4) == -size ? block : NULL;")
            .in("members", "int through(Heap view, int at) { return view.getInt(at); }")
            .gradeBriefly(folder, "--clock", "wall")
            .expect(0)
            .json();
    assertThat(result.get("kops").asDouble()).isPositive();
  }

  /** The preset gives no points at half of the benchmark's speed, and all of them at 0.9 of it. */
  @Test
  void aBenchmarkLabScoresAgainstItsAllocator() {
    JsonNode benchmark = underBenchmark("seglist");
    assertThat(benchmark.get("benchmarkKops")).isEqualTo(benchmark.get("kops"));
    assertThat(benchmark.get("thruPoints").asDouble()).isEqualTo(40);
    JsonNode slow = underBenchmark("implicit");
    assertThat(slow.get("benchmarkKops")).isEqualTo(benchmark.get("kops"));
    assertThat(slow.get("kops").asDouble()).isBetween(1.0, benchmark.get("kops").asDouble() / 2);
    assertThat(slow.get("thruPoints").asDouble()).isZero();
  }

  private JsonNode underBenchmark(String allocator) {
    return Run.grade(
            folder,
            allocator,
            "--lab",
            "cmu2016",
            "--clock",
            "steps",
            "--json",
            "-f",
            "random2.rep")
        .expect(0)
        .json();
  }

  /** Source for the other methods of Heap, each of which calls the same method of {@code real}. */
  private static String delegatesExcept(String... names) {
    StringBuilder source = new StringBuilder();
    for (Method method : Heap.class.getMethods()) {
      if (!List.of(names).contains(method.getName())) {
        List<Parameter> parameters = List.of(method.getParameters());
        source.append(
            "public %s %s(%s) { %s real.%2$s(%s); }\n"
                .formatted(
                    method.getReturnType(),
                    method.getName(),
                    parameters.stream().map(Parameter::toString).collect(joining(", ")),
                    method.getReturnType() == void.class ? "" : "return",
                    parameters.stream().map(Parameter::getName).collect(joining(", "))));
      }
    }
    return source.toString();
  }

  private List<String> stepsCommand() {
    Source.lists().saveIn(folder);
    return Run.command(
        "--json", "--clock", "steps", "--seed", 3, "-f", "random2.rep", "-f", "realloc2.rep");
  }

  private static boolean isUsableJdk(Path home) {
    return !Files.isSymbolicLink(home)
        && Files.exists(home.resolve("bin/javac"))
        && Files.exists(home.resolve("release"))
        && Checkout.read(home.resolve("release"))
            .matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*");
  }
}
