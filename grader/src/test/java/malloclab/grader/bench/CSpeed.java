package malloclab.grader.bench;

import static malloclab.grader.bench.Bench.compare;
import static malloclab.grader.bench.Bench.say;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Source;

/** How long a student of the C lab waits, and how the reported throughput compares with gcc's. */
record CSpeed(Bench bench) {
  private static final Path SEGLIST = Checkout.ROOT.resolve("bench/seglist.c");

  void run() {
    List<String> replay = bench.nativeReplay();
    for (int bytes : List.of(4, 8)) {
      compare(
          "seglist.c, " + bytes + "-byte pointers, against gcc -O2",
          "Kops",
          () -> bench.result(SEGLIST, "--set", "c.pointer_bytes=" + bytes).get("kops").asDouble(),
          () -> Double.parseDouble(Measure.time(replay).out()),
          "at least 0.6x");
    }
    compare(
        "edit mm.c, then ./grade",
        "s",
        () -> Measure.time(bench.grade(edited())).seconds(),
        bench::compileAndDrive,
        "at most 1.6x");
    say(
        "%-44s %.0f MB (target: under 350)",
        "peak memory after an edit, all processes",
        Measure.watch(bench.grade(edited())).peakMegabytes());
    gradeClass();
  }

  /** Each has its own chunk size. A tenth forget to mark the end of the heap. */
  private void gradeClass() {
    int students = Integer.parseInt(Bench.setting("STUDENTS", "200"));
    Path submissions = bench.work.resolve("c-class");
    for (int i = 0; i < students; i++) {
      Source source =
          new Source(Checkout.read(SEGLIST)).with("CHUNK = 4096", "CHUNK = " + (1024 + 8 * i));
      Source handedIn =
          i % 10 == 9
              ? source.with("put(old_break - base + bytes - WORD, ALLOCATED);", "")
              : source;
      Checkout.write(submissions.resolve("student" + i + "/mm.c"), handedIn.text());
    }
    double inC = Bench.median(Stream.generate(bench::compileAndDrive).limit(Bench.RUNS).toList());
    Measure run =
        Measure.watch(
            bench.grade(
                "batch",
                submissions,
                "--out",
                bench.work.resolve("c-results"),
                "--clock",
                "steps"));
    Bench.row(
        students + " in C on the steps clock, each",
        "s",
        run.seconds() / students,
        inC,
        "at most 0.35x");
    say("  %.0f MB at most", run.peakMegabytes());
    run.out().lines().filter(line -> line.startsWith("Graded")).forEach(line -> say("  %s", line));
  }

  private Path edited() {
    return Checkout.write(
        bench.work.resolve("c/mm.c"), "// " + System.nanoTime() + "\n" + Checkout.read(SEGLIST));
  }
}
