package malloclab.grader.pipeline;

import java.util.Objects;
import malloclab.grader.model.lab.Lab;
import malloclab.grader.model.lab.Setting;
import malloclab.grader.model.lab.Suite;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.WarningKind;
import malloclab.grader.model.score.Benchmark;
import malloclab.grader.model.score.Grade;
import malloclab.grader.model.submission.BuiltIn;
import malloclab.grader.model.submission.Submission;
import malloclab.grader.support.InputException;
import malloclab.grader.support.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Owns the run of a lab's benchmark allocator. It is run when a mark first needs it, and every mark
 * on that suite is then scored against the one result. The graders of a batch share an instance.
 */
public final class BenchmarkRun {
  private static final int BENCHMARK_TRIES = 3;

  private @Nullable Suite measuredOn;
  private @Nullable Benchmark result;

  /** Takes the result of an earlier run in place of a new one. */
  public synchronized void restore(Suite suite, Benchmark earlier) {
    measuredOn = suite;
    result = earlier;
  }

  /** Null if the lab has no benchmark allocator. */
  synchronized @Nullable Benchmark resultFor(Suite suite, Grader grader) {
    if (measuredOn != suite) {
      result = measure(suite, grader);
      measuredOn = suite;
    }
    return result;
  }

  private static @Nullable Benchmark measure(Suite suite, Grader grader) {
    Lab lab = suite.lab();
    String name = lab.text(Setting.BENCHMARK);
    if (name.isEmpty()) {
      return null;
    }
    String origin = lab.origin(Setting.BENCHMARK.key()) + ": " + Setting.BENCHMARK.key();
    if (!BuiltIn.areIncluded()) {
      throw new InputException(
          origin
              + ": this lab compares throughput with a benchmark allocator, '"
              + name
              + "', which is not part of a handout; use the handout's own lab.toml");
    }
    Submission allocator =
        BuiltIn.parse(name)
            .orElseThrow(
                () ->
                    new InputException(
                        origin
                            + " is not a built-in allocator: '"
                            + name
                            + "'"
                            + Spelling.suggest(name, BuiltIn.labels())));
    double best = 0;
    boolean busy = true;
    for (int tries = 0; busy && tries < BENCHMARK_TRIES; tries++) {
      Grade grade = grader.gradeWithoutBenchmark(grader.compile(allocator, lab), suite);
      Fault fault = grade.result().fault();
      if (fault != null) {
        throw new InputException(origin + " " + name + " cannot run this lab: " + fault.message());
      }
      best = Math.max(best, Objects.requireNonNull(grade.score().kops()));
      busy = grade.result().has(WarningKind.BUSY_MACHINE);
    }
    return new Benchmark(best, busy);
  }
}
