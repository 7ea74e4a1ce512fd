package malloclab.grader.bench;

import static malloclab.grader.bench.Bench.compare;
import static malloclab.grader.bench.Bench.say;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import malloclab.grader.model.trace.TraceBuilder;
import malloclab.grader.model.trace.TraceWriter;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Source;

/** How long one student waits, and how the reported throughput compares with C's. */
record Speed(Bench bench) {
  void wholeRuns() {
    compare(
        "./grade seglist",
        "s",
        () -> seconds("seglist", "-vg"),
        () -> bench.driver("MDRIVER"),
        "at most 1.0x");
    compare(
        "./grade seglist --clock steps",
        "s",
        () -> seconds("seglist", "--clock", "steps"),
        () -> bench.driver("MDRIVER"),
        "at most 0.7x");
    compare(
        "./grade implicit",
        "s",
        () -> seconds("implicit"),
        () -> bench.driver("MDRIVER_IMPLICIT"),
        "at most 0.5x");
    compare(
        "edit Mm.java, then ./grade",
        "s",
        () -> seconds(edited()),
        bench::compileAndDrive,
        "at most 1.5x");
    say(
        "%-44s %.3f s (target: under 10)",
        "./grade seglist --debug", seconds("seglist", "--debug"));
    say(
        "%-44s %.0f MB, and %.0f MB after an edit (target: under 250)",
        "peak memory, all processes",
        Measure.watch(bench.grade("seglist")).peakMegabytes(),
        Measure.watch(bench.grade(edited())).peakMegabytes());
  }

  void throughput() {
    List<String> inC = bench.nativeReplay();
    compare(
        "seglist against the same policy in C",
        "Kops",
        () -> kops("seglist"),
        () -> Double.parseDouble(Measure.time(inC).out()),
        "at least 0.75x");
    compare(
        "staff against seglist",
        "Kops",
        () -> kops("staff"),
        () -> kops("seglist"),
        "at least 0.5x");
    List<Double> ours = new ArrayList<>();
    List<Double> theirs = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      ours.add(kops("seglist"));
      theirs.add(Double.parseDouble(Measure.time(inC).out()));
    }
    steadiness("runs within 10% of the median (target: 9)", ours);
    steadiness("the same in C, to show the machine's noise", theirs);
  }

  private static void steadiness(String what, List<Double> runs) {
    double median = Bench.median(runs);
    long steady = runs.stream().filter(kops -> Math.abs(kops - median) <= median / 10).count();
    say("%-44s %d of 10: %s", what, steady, runs.stream().map(Math::round).toList());
  }

  void scaling() {
    List<Measure> runs = new ArrayList<>();
    for (int live : List.of(50_000, 500_000)) {
      runs.add(
          Measure.watch(Run.command("seglist", "-f", churn(live), "--set", "heap.max=256MiB")));
    }
    Bench.row(
        "5,000,000 operations against 500,000",
        "s",
        runs.get(1).seconds(),
        runs.get(0).seconds(),
        "at most 12x");
    Bench.row(
        "their peak memory",
        "MB",
        runs.get(1).peakMegabytes(),
        runs.get(0).peakMegabytes(),
        "in proportion");
  }

  /** Ten operations for each live block. */
  private Path churn(int live) {
    Random random = new Random(1);
    TraceBuilder trace = new TraceBuilder("churn.rep");
    for (int id = 0; id < live; id++) {
      trace.malloc(id, size(random));
    }
    while (trace.length() < 10 * live) {
      int id = random.nextInt(live);
      trace.free(id).malloc(id, size(random));
    }
    Path file = bench.work.resolve("churn.rep");
    TraceWriter.write(trace.build(), file);
    return file;
  }

  /** One size for each of seglist's classes, so that its own searches stay short. */
  private static int size(Random random) {
    return (16 << random.nextInt(5)) - 8;
  }

  private Path edited() {
    return Source.lists().with("import", "// " + System.nanoTime() + "\nimport").saveIn(bench.work);
  }

  private double seconds(Object... arguments) {
    return Measure.time(bench.grade(arguments)).seconds();
  }

  private double kops(String allocator) {
    return bench.result(allocator).get("kops").asDouble();
  }
}
