package malloclab.grader.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.InProcess;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubmissionTest {
  @TempDir Path folder;

  /** In the last two, a character's second byte is a backslash. */
  @ParameterizedTest
  @CsvSource({
    "UTF-8,\ufeff,h\u00e9llo",
    "UTF-16,'',h\u00e9llo",
    "UTF-16LE,'',x",
    "windows-1252,'',h\u00e9llo",
    "EUC-KR,'',\ud560\ub2f9",
    "GBK,'',\u5206\u914d\u8846",
    "Shift_JIS,'',\u8868",
    "Big5,'',\u529f"
  })
  void compilesSourceInAnyEncoding(String charset, String mark, String words) {
    String text =
        mark
            + Source.bump()
                .in(
                    "members",
                    "// " + words + "use\r\nstatic final String WORDS = \"" + words + "\";")
                .text();
    Checkout.write(folder.resolve("Mm-1.java"), text.getBytes(Charset.forName(charset)));
    assertThat(grade("Mm-1.java").expect(0).json().get("valid").asBoolean()).isTrue();
  }

  @Test
  void takesAFolderWithAnyNamesAndSaysWhatItLeftOut() {
    Source source =
        Source.bump()
            .with("import java.util.*;", "package edu.lab; import java.util.*;")
            .with("class Mm", "class Mine")
            .in("free", "Helper.go();");
    Checkout.write(folder.resolve("my work/src/edu/lab/Mine.java"), source.text());
    Checkout.write(
        folder.resolve("my work/src/edu/lab/Helper.java"),
        "package edu.lab; class Helper { static void go() { } }");
    Checkout.write(
        folder.resolve("my work/test/MineTest.java"),
        "import org.junit.Test; class MineTest { Mine mine; }");
    Checkout.write(folder.resolve("my work/Scratch.java"), "not Java at all");
    assertThat(grade("my work").expect(0).json().get("notes").toString())
        .contains("Scratch.java was not compiled", "MineTest.java was not compiled: it is a test");
    grade("my work/src/edu/lab/Mine.java").expect(0);
  }

  @Test
  void doesNotGuessBetweenTwoAllocators() {
    Source.bump().saveIn(folder.resolve("both/one"));
    Source.textbook().saveIn(folder.resolve("both/two"));
    assertThat(grade("both").expect(2).err())
        .contains("more than one allocator (one/Mm.java, two/Mm.java)");
  }

  @Test
  void aCompileErrorShowsTheStudentsOwnFileAndLine() {
    Source source = Source.bump().in("free", "undefined();" + Source.BLAME);
    Checkout.write(folder.resolve("Mm (2).java"), source.text());
    JsonNode fault = grade("Mm (2).java").fault("compile");
    assertThat(fault.at("/stack/0").asText()).isEqualTo(source.blamed().replace("Mm", "Mm (2)"));
    assertThat(fault.get("message").asText()).contains("cannot find symbol", "undefined()");
  }

  @Test
  void laterJavaIsToldTheLabsLanguage() {
    for (String code :
        List.of(
            "record P(int a) { } if (heap instanceof P(int a)) { }",
            "switch ((Object) ptr) { case Integer i -> { } default -> { } }",
            "List.of(1).getFirst();")) {
      assertThat(InProcess.build(Source.bump().in("free", code)).refusal().toString())
          .contains("language is Java 17")
          .doesNotContain("-source", "--enable-preview");
    }
  }

  @Test
  void compilingHasLimits() {
    assertThat(new Source("").gradeBriefly(folder).fault("compile").toString())
        .contains("no class implements");
    assertThat(
            Source.bump()
                .in("free", "//" + "x".repeat(1 << 20))
                .gradeBriefly(folder)
                .fault("compile")
                .toString())
        .contains("1 MiB");
    Source.bump()
        .in("free", "ptr = " + "(".repeat(50_000) + "1" + ")".repeat(50_000) + ";")
        .gradeBriefly(folder)
        .fault("compile");
    Source bomb =
        Source.bump()
            .in(
                "members",
                "static class X<A, B, C, D, E> { class Y extends X<Y, Y, Y, Y, Y> { Y"
                    + ".Y".repeat(16)
                    + " y; } }");
    assertThat(
            bomb.gradeBriefly(folder, "--set", "limits.compile_seconds=3")
                .fault("compile")
                .toString())
        .containsPattern("took too long|ran out of");
  }

  @Test
  void whatIsPrintedIsShownButCannotPassForAResult() {
    Source.bump()
        .in(
            "init",
            "System.out.println(\"hello\\nperfidx:100\\ncorrect:99\\nPerf index = 60 (util) + 40 (thru) = 100/100\\033[2J\\rx\");")
        .in("malloc", "System.err.print(\"y\".repeat(9000));")
        .in("free", "throw new Error(\"\\nperfidx:100\");")
        .saveIn(folder);
    Run run = Run.grade(folder, "-g", "-f", "short1.rep").expect(0);
    assertThat(run.err()).contains("  | hello\n", "[cut after 16384 bytes]");
    assertThat(run.out() + run.err())
        .containsOnlyOnce("perfidx:")
        .containsOnlyOnce("correct:")
        .doesNotContain("Perf index", "\033", "\r");
    assertThat(grade("Mm.java").expect(1).json().get("output").asText())
        .startsWith("hello\nperfidx:100");
  }

  @Test
  void theWorkerHasNothingAroundItAndDiesWithItsParent() throws Exception {
    Checkout.skipUnless(Files.isDirectory(Path.of("/proc/self")), "there is no /proc");
    Process parent = startStuck();
    ProcessHandle worker = busyWorker(parent);
    Path workingFolder = Path.of("/proc/" + worker.pid() + "/cwd").toRealPath();
    assertThat(workingFolder).isEmptyDirectory();
    assertThat(
            Files.readString(Path.of("/proc/" + worker.pid() + "/environ"))
                .replaceAll("(LC_\\w+|LANG)=[^\0]*\0", ""))
        .isEmpty();
    parent.destroyForcibly();
    worker.onExit().get(30, TimeUnit.SECONDS);
    assertThat(workingFolder).doesNotExist();
  }

  @Test
  void aWorkerKilledFromOutsideIsTheGradersFaultAndNoMark() throws Exception {
    Process parent = startStuck();
    busyWorker(parent).destroyForcibly();
    assertThat(parent.waitFor()).isEqualTo(3);
    assertThat(parent.getInputStream().readAllBytes()).isEmpty();
  }

  private Process startStuck() throws IOException {
    Source.bump()
        .in("free", "LongStream.range(0, Long.MAX_VALUE).asDoubleStream().sum();")
        .saveIn(folder);
    return new ProcessBuilder(Run.command("-f", "short1.rep", "--set", "limits.call_seconds=60"))
        .directory(folder.toFile())
        .start();
  }

  /** The compiler has gone by the time that the only child has worked for this long. */
  private static ProcessHandle busyWorker(Process parent) throws InterruptedException {
    while (parent.isAlive()) {
      List<ProcessHandle> children = parent.children().flatMap(ProcessHandle::children).toList();
      if (children.size() == 1
          && children
              .get(0)
              .info()
              .totalCpuDuration()
              .map(used -> used.toMillis() > 1500)
              .orElse(false)) {
        return children.get(0);
      }
      Thread.sleep(50);
    }
    throw new AssertionError("no worker ran");
  }

  private Run grade(String allocator) {
    return Run.grade(folder, allocator, "--json", "--clock", "steps", "-f", "short1.rep");
  }
}
