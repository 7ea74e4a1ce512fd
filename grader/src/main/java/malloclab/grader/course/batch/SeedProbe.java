package malloclab.grader.course.batch;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import malloclab.grader.model.lab.Clock;
import malloclab.grader.model.lab.Lab;
import malloclab.grader.model.lab.Setting;
import malloclab.grader.model.lab.Suite;
import malloclab.grader.model.score.Grade;
import malloclab.grader.pipeline.Compiled;
import malloclab.grader.pipeline.Grader;
import malloclab.grader.pipeline.GraderFailure;
import malloclab.grader.support.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Measures how much utilisation an allocator loses with seeded sizes. It never affects a mark. The
 * seed is random, so that no student can have tuned to it.
 */
final class SeedProbe {
  /** An honest allocator can be unlucky with one seed, but a tuned one loses with all of them. */
  private static final int SEEDS = 3;

  private final Lab counted;
  private final long seed;
  private final Map<String, Suite> suites = new ConcurrentHashMap<>();

  SeedProbe(Lab lab, long seed) {
    // Every variant for every student would make a batch several times slower.
    this.counted =
        lab.with(Setting.CLOCK, Clock.STEPS.label(), "the batch")
            .with(Setting.SEED_VARIANTS, "1", "the batch");
    this.seed = seed;
  }

  /**
   * The least loss over the seeds tried. An allocator that fails only with a seed has lost
   * everything. Null if it fails without, or if the measurement itself fails.
   */
  @Nullable Double loss(Grader grader, Compiled compiled, Grade grade) {
    try {
      Double before =
          counted.seed().isEmpty() || !grade.valid()
              ? grade.score().util()
              : util(grader, compiled, "none");
      if (before == null) {
        return null;
      }
      double least = Double.MAX_VALUE;
      for (int i = 0; i < SEEDS && least > Flags.SMALLEST_UNUSUAL_LOSS; i++) {
        Double after = util(grader, compiled, Long.toString(seed + i));
        least = Math.min(least, before - (after == null ? 0 : after));
      }
      return least;
    } catch (GraderFailure | InputException | OutOfMemoryError e) {
      grader.close();
      grader
          .log()
          .warn(
              "the check for tuned code was left out for "
                  + compiled.submission().name()
                  + ": "
                  + e.getMessage());
      return null;
    }
  }

  private @Nullable Double util(Grader grader, Compiled compiled, String withSeed) {
    Suite suite =
        suites.computeIfAbsent(
            withSeed, key -> Suite.load(counted.with(Setting.SEED, key, "the batch")));
    return grader.gradeWithoutBenchmark(compiled, suite).score().util();
  }
}
