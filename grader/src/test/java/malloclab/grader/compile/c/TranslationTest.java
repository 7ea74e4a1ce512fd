package malloclab.grader.compile.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import malloclab.grader.model.lab.Conditions;
import malloclab.grader.model.lab.Lab;
import malloclab.grader.model.lab.Suite;
import malloclab.grader.model.submission.BuildSettings;
import malloclab.grader.model.submission.Program;
import malloclab.grader.testing.CSource;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.InProcess;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Verdict;
import malloclab.grader.worker.replay.Replay;
import malloclab.grader.worker.replay.ReplayMemory;
import malloclab.grader.worker.runtime.LoadedProgram;
import malloclab.grader.worker.runtime.Meter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Translated code computes what native code does, and takes the same steps with any clang. */
class TranslationTest {
  @TempDir Path folder;

  private String nativeOutput(String program) {
    Checkout.write(folder.resolve("native.c"), program + "int main(void) { exercise(); }\n");
    Run.of(
            folder,
            Checkout.tool("cc").toString(),
            "-w",
            "-fwrapv",
            "-fsigned-char",
            "-o",
            "native",
            "native.c",
            "-lm")
        .expect(0);
    return Run.of(folder, "./native").expect(0).out();
  }

  private void assertPrintsTheSame(String program) {
    CSource source = CSource.bump().in("members", program).in("init", "exercise();");
    String expected = nativeOutput(program);
    for (int bytes : List.of(4, 8)) {
      Verdict verdict =
          source
              .briefly()
              .set("c.pointer_bytes=" + bytes)
              .set("rules.table_bytes=1MiB")
              .run()
              .valid();
      assertThat(verdict.grade().result().printed()).isNotEmpty().isEqualTo(expected);
    }
  }

  @Test
  void theFeaturesOfCAndItsLibrary() {
    assertPrintsTheSame(Checkout.resource("submissions/c/features.c"));
  }

  @Test
  void randomIntegerCode() {
    for (long seed = 1; seed <= Integer.getInteger("programs", 1); seed++) {
      assertPrintsTheSame(new RandomC(seed).program(25));
    }
  }

  private static long steps(Program program, String trace) {
    Lab lab = Lab.standard().override("traces.files=" + trace);
    Replay replay =
        new Replay(
            new ReplayMemory(Conditions.of(lab)),
            new LoadedProgram(program, List.of(), true),
            Suite.load(lab).traces().get(0),
            List.of());
    assertThat(replay.run()).isNull();
    return Meter.work();
  }

  private static long stepsOfInit(String members, String init) {
    CSource plain = CSource.bump();
    return steps(
            InProcess.build(plain.in("members", members).in("init", init).submission()).program(),
            "short1.rep")
        - steps(InProcess.build(plain.submission()).program(), "short1.rep");
  }

  @Test
  void stepsAreIterationsRecursiveCallsAndAccessesToTheHeapOrAGlobalArray() {
    assertThat(
            stepsOfInit(
                "static int sum;",
                "int local[10]; for (int i = 0; i < 10; i++) sum += local[i] = i;"))
        .isEqualTo(10);
    assertThat(stepsOfInit("static int heads[10];", "for (int i = 0; i < 10; i++) heads[i] = i;"))
        .isEqualTo(20);
    assertThat(
            stepsOfInit(
                "", "int *heads = mem_sbrk(48); for (int i = 0; i < 10; i++) heads[i] = i;"))
        .isEqualTo(21);
    assertThat(stepsOfInit("static int down(int n) { return n ? down(n - 1) : 0; }", "down(7);"))
        .isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void stepsAreTheSameWithEachVersionOfClang(int pointerBytes) {
    List<String> versions =
        Stream.of("14", "19")
            .filter(
                version ->
                    Files.isExecutable(Path.of("/usr/bin/wasm-ld-" + version))
                        && Files.isExecutable(Path.of("/usr/bin/clang-" + version)))
            .toList();
    Checkout.skipUnless(versions.size() == 2, "clang and lld 14 and 19 are not both installed");
    for (CSource source : List.of(CSource.classic(), CSource.structs())) {
      List<Long> steps = new ArrayList<>();
      for (String version : versions) {
        BuildSettings settings =
            new BuildSettings(
                null,
                pointerBytes,
                8,
                20 << 20,
                List.of(),
                20,
                "/usr/bin/clang-" + version,
                "/usr/bin/wasm-ld-" + version);
        steps.add(
            steps(InProcess.build(source.submission(), settings).program(), "interpreter.rep"));
      }
      assertThat(steps.get(1)).isEqualTo(steps.get(0));
    }
  }
}
