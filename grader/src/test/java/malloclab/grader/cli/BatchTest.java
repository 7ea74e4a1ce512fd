package malloclab.grader.cli;

import static malloclab.grader.cli.BatchLayoutsTest.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import malloclab.grader.testing.Bug;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Pack;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
  @TempDir Path folder;

  @Test
  void resumesAfterBeingKilledAndGradesOnlyWhatChanged() throws Exception {
    for (int i = 0; i < 16; i++) {
      (i % 5 == 4 ? Bug.NULL_LINK.source() : Source.lists())
          .with("CHUNK = 4096", "CHUNK = " + (4096 + 64 * i))
          .saveIn(folder.resolve("in/s" + i));
    }
    Run.grade(folder, arguments("whole")).expect(0);
    Process killed =
        new ProcessBuilder(Run.command(arguments("out"))).directory(folder.toFile()).start();
    while (killed.isAlive() && stored() < 3) {
      Thread.sleep(5);
    }
    List<ProcessHandle> jvms = killed.children().toList();
    killed.destroyForcibly().waitFor();
    jvms.forEach(jvm -> jvm.onExit().join());
    int kept = stored();
    assertThat(kept).isBetween(3, 15);
    assertThat(Run.grade(folder, arguments("out")).expect(0).out())
        .contains("Graded " + (16 - kept) + ", kept " + kept + " unchanged");
    for (String file : List.of("grades.csv", "traces.csv", "feedback/s4.txt", "index.html")) {
      assertThat(folder.resolve("out/" + file))
          .hasSameBinaryContentAs(folder.resolve("whole/" + file));
    }

    Source.textbook().saveIn(folder.resolve("in/s4"));
    Checkout.write(folder.resolve("out/results/s5.json"), "{\"format\": 1, \"ke");
    assertThat(Run.grade(folder, arguments("out")).expect(0).out())
        .contains("Graded 2, kept 14 unchanged");
    Checkout.write(folder.resolve("lab.toml"), "[heap]\nmax = '30MiB'\n");
    assertThat(Run.grade(folder, arguments("out")).expect(0).out())
        .contains("Graded 16, kept 0 unchanged");
    assertThat(Checkout.read(folder.resolve("out/batch.log"))).contains("INFO  s4: ok, index");
  }

  @Test
  void noSubmissionDisturbsAnother() throws IOException {
    Source poison =
        Source.bump()
            .in(
                "members",
                "static void dive() { try { dive(); } catch (StackOverflowError e) { try { String.format(\"%d\", 1); } catch (LinkageError broken) { } } }")
            .in("init", "dive();");
    new Pack()
        .with("a-poison.java", poison)
        .with("b-formats.java", Source.bump().in("init", "String.format(\"%d\", 1);"))
        .with(
            "c-hog.java",
            Source.bump()
                .in("members", "static List<long[]> all = new ArrayList<>();")
                .in("free", "while (true) all.add(new long[1 << 20]);"))
        .with(
            "d-stuck.java",
            Source.bump().in("free", "LongStream.range(0, Long.MAX_VALUE).asDoubleStream().sum();"))
        .with("e-exits.java", Source.bump().in("free", "System.exit(0);"))
        .with("f-fine.java", Source.bump())
        .writeTo(folder.resolve("in"));
    Run.grade(
            folder,
            "batch",
            "in",
            "--out",
            "out",
            "-j",
            1,
            "-f",
            "short1.rep",
            "--clock",
            "steps",
            "--set",
            "limits.call_seconds=2")
        .expect(0);
    assertThat(rows(folder.resolve("out/grades.csv"), "status").subList(1, 6))
        .containsExactly("ok", "exception", "timeout", "rule", "ok");
  }

  @Test
  void aFaultOfTheGraderIsNoMarkAndIsTriedAgain() throws Exception {
    Source.textbook().saveIn(folder.resolve("in/ann"));
    Process batch =
        new ProcessBuilder(Run.command(arguments("out"))).directory(folder.toFile()).start();
    while (batch.isAlive()) {
      batch
          .children()
          .flatMap(ProcessHandle::children)
          .filter(child -> child.info().command().orElse("").endsWith("java"))
          .forEach(ProcessHandle::destroyForcibly);
      Thread.sleep(5);
    }
    assertThat(batch.exitValue()).isEqualTo(3);
    assertThat(rows(folder.resolve("out/grades.csv"), "status", "index"))
        .containsExactly("grader-error|");
    assertThat(Run.grade(folder, arguments("out")).expect(0).out())
        .contains("Graded 1, kept 0 unchanged: 1 ok");
  }

  @Test
  void feedbackIsWhatTheStudentWouldSeeWithoutTheSeed() {
    Bug.STALE_ROVER.source().saveIn(folder.resolve("in/ann"));
    Checkout.write(folder.resolve("lab.toml"), "clock = 'steps'\nseed = 918273645\n");
    Run.grade(folder, "batch", "in", "--out", "out").expect(0);
    String own =
        Run.grade(folder.resolve("in/ann"), "-v", "--lab", folder.resolve("lab.toml"))
            .expect(1)
            .out();
    assertThat(Checkout.read(folder.resolve("out/feedback/ann.txt")))
        .isEqualTo("Feedback for ann\n\n" + own.replaceFirst("next: .* -f", "next: ./grade -f"))
        .doesNotContain("918273645");
  }

  @Test
  void flagsTunedAndIdenticalCodeOnTheWallClock() throws IOException {
    new Pack()
        .with("copy.java", Source.textbook().with("rover", "cursor").with("/** An", "/** My own"))
        .with("honest.java", Source.textbook())
        .with("other.java", Source.lists())
        .with(
            "tuned.java",
            Source.textbook()
                .with("int needed = (size", "if (size == 424) size = 480;\nint needed = (size"))
        .writeTo(folder.resolve("in"));
    Run.grade(folder, "batch", "in", "--out", "out", "-f", "binary.rep").expect(0);
    List<String> rows = rows(folder.resolve("out/grades.csv"), "status", "clock", "flags");
    assertThat(rows.subList(0, 3))
        .containsExactly(
            "ok|wall|identical code to honest", "ok|wall|identical code to copy", "ok|wall|");
    long seed =
        Run.parse(Checkout.read(folder.resolve("out/results/.probe.json"))).get("seed").asLong();
    assertThat(seed).isGreaterThan(1L << 32);
    assertThat(rows.get(3))
        .matches(
            "ok\\|wall\\|loses at least \\d\\d\\.\\d points of utilisation under --seed "
                + seed
                + " .*");
  }

  @Test
  void flagsTheStarterReferenceCodeAndAnUnusedHeap() throws IOException {
    Pack files =
        new Pack()
            .with("honest/Mm.java", Source.lists())
            .with("idle/Mm.java", Source.starter())
            .with("light/Mm.java", Source.bump().with("heap.putInt(block - 4, size);", ""))
            .with("tweaked/Mm.java", Source.starter().with("size / 2", "size / 3"));
    for (String name :
        List.of(
            "BaseAllocator",
            "BoundaryTagAllocator",
            "SeglistAllocator",
            "Links",
            "LinkedLists",
            "NoBlocks")) {
      Source reference =
          new Source(
              Checkout.read(
                  Checkout.ROOT.resolve("src/main/java/malloclab/allocators/" + name + ".java")));
      files.with(
          "copier/" + name + ".java",
          reference
              .with("package malloclab.allocators;", "")
              .text()
              .replace("block", "bp")
              .replace("CHUNK = 4096", "CHUNK = 2048"));
    }
    files.writeTo(folder.resolve("in"));
    Run.grade(folder, "batch", "in", "--out", "out", "-f", "short1.rep", "--clock", "steps")
        .expect(0);
    assertThat(
            rows(folder.resolve("out/grades.csv"), "flags").stream()
                .map(
                    flags ->
                        flags.replaceAll("(; )?loses at least.*", "").replaceAll("\\d+%", "N%")))
        .containsExactly(
            "holds N% of the code of the reference allocator seglist",
            "",
            "this is the starter, unchanged",
            "barely uses the heap: 0 reads and writes in 12 operations, so its data may be somewhere else",
            "");
  }

  @Test
  void fillsAGradebookAndListsWhoIsOnOneSideOnly() {
    new Pack()
        .with("ann_1_11_Mm.java", Source.textbook())
        .with("zed_9_12_Mm.java", Source.textbook())
        .writeTo(folder.resolve("in"));
    String export =
        "Student,ID,Section,Malloc Lab (55)\n    Points Possible,,,50.00\n\"Lee, Ann\",1,A,%s\n\"Kim, Bo\",2,A,7.00\n";
    Checkout.write(folder.resolve("export.csv"), export.formatted(""));
    Run run =
        Run.grade(
                folder,
                "batch",
                "in",
                "--out",
                "out",
                "-f",
                "short1.rep",
                "--clock",
                "steps",
                "--gradebook",
                "export.csv")
            .expect(0);
    assertThat(Checkout.read(folder.resolve("out/gradebook.csv")))
        .isEqualTo(export.formatted("42.18"));
    assertThat(run.out())
        .contains("with --roster:\n  zed\n", "left as they were:\n  Kim, Bo (2)\n");
    Source.bump().saveIn(folder.resolve("in/cy"));
    assertThat(
            Run.grade(folder, "batch", "in", "--out", "out", "-f", "short1.rep", "--clock", "steps")
                .expect(0)
                .out())
        .contains("The marks changed");
    assertThat(folder.resolve("out/gradebook.csv")).doesNotExist();
  }

  @Test
  void neverWritesOverWhatIsNotItsOwn() {
    Source.textbook().saveIn(folder.resolve("in/ann"));
    Checkout.write(folder.resolve("mine/sources/thesis.txt"), "years of work");
    assertThat(Run.grade(folder, arguments("mine")).expect(2).err()).contains("no batch wrote");
    assertThat(Run.grade(folder, arguments("in")).expect(2).err())
        .contains("among the submissions");
    assertThat(Run.grade(folder, arguments("in/results here")).expect(0).out())
        .contains("1 student");
    assertThat(Run.grade(folder, arguments("in/results here")).expect(0).out())
        .contains("1 student", "kept 1 unchanged");
    Checkout.write(folder.resolve("in/results here/results/ann.json"), "{\"format\": 2}");
    assertThat(Run.grade(folder, arguments("in/results here")).expect(2).err())
        .contains("newer version");
  }

  private int stored() {
    File[] files =
        folder
            .resolve("out/results")
            .toFile()
            .listFiles((parent, name) -> name.matches("s.*\\.json"));
    return files == null ? 0 : files.length;
  }

  private static Object[] arguments(String out) {
    return new Object[] {
      "batch", "in", "--out", out, "--clock", "steps", "-f", "random2.rep", "-f", "realloc2.rep"
    };
  }
}
