package malloclab.grader.bench;

import static malloclab.grader.bench.Bench.compare;
import static malloclab.grader.bench.Bench.say;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Memory;
import malloclab.grader.testing.Source;
import malloclab.grader.testing.Watching;

/** How long a student waits from a save to its score under {@code --watch}. */
record WatchSpeed(Bench bench) {
  /** A student saves again only after the grader has got ready. */
  private static final int PAUSE_MILLIS = 300;

  void run() {
    String java = Source.lists().text();
    String c = Checkout.read(Checkout.ROOT.resolve("bench/seglist.c"));
    measure(
        "Java, steps, against the C driver",
        "Mm.java",
        java,
        "steps",
        () -> bench.driver("MDRIVER"),
        "at most 0.35x");
    measure(
        "Java, wall, against gcc and the C driver",
        "Mm.java",
        java,
        "wall",
        bench::compileAndDrive,
        "at most 0.7x");
    measure(
        "C, steps, against gcc and the C driver",
        "mm.c",
        c,
        "steps",
        bench::compileAndDrive,
        "at most 0.6x");
    memory(java);
  }

  private void measure(
      String what, String name, String text, String clock, DoubleSupplier inC, String target) {
    Path file = save(bench.work.resolve("watch-" + name + clock).resolve(name), text);
    try (Watching watch =
        new Watching(bench.work, bench.grade(file, "--watch", "--clock", clock))) {
      watch.nextRun();
      compare(what, "s", () -> secondsAfterASave(watch, file, text), inC, target);
    }
  }

  private static double secondsAfterASave(Watching watch, Path file, String text) {
    long start = System.nanoTime();
    save(file, text);
    watch.until("Perf index");
    double seconds = (System.nanoTime() - start) / 1e9;
    watch.nextRun();
    LockSupport.parkNanos(PAUSE_MILLIS * 1_000_000L);
    return seconds;
  }

  private void memory(String text) {
    int saves = Integer.parseInt(Bench.setting("SAVES", "500"));
    Path file = save(bench.work.resolve("watch-memory/Mm.java"), text);
    List<Long> megabytes = new ArrayList<>();
    try (Watching watch =
        new Watching(bench.work, bench.grade(file, "--watch", "--clock", "steps"))) {
      watch.nextRun();
      for (int i = 1; i <= saves; i++) {
        save(file, text);
        watch.nextRun();
        if (i % Math.max(1, saves / 10) == 0) {
          megabytes.add(Memory.residentKilobytes(watch.process().toHandle()) * 1024 / 1_000_000);
        }
      }
    }
    say("%-44s %s MB (target: flat)", "memory after each tenth of " + saves + " saves", megabytes);
  }

  private static Path save(Path file, String text) {
    return Checkout.write(file, "// " + System.nanoTime() + "\n" + text);
  }
}
