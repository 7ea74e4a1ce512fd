package malloclab.grader.batch;

import malloclab.grader.lab.Clock;
import malloclab.grader.lab.Lab;
import malloclab.grader.lab.Setting;
import malloclab.grader.lab.Suite;
import malloclab.grader.observe.Probes;
import malloclab.grader.run.Compiled;
import malloclab.grader.run.Grader;
import malloclab.grader.run.RunListener;
import malloclab.grader.score.Grade;
import org.jspecify.annotations.Nullable;

/** Measures how much utilisation an allocator loses with seeded sizes. It never affects a mark. */
final class SeedProbe {
  /** Fixed, so that losses can be compared between classes and a TA can repeat the run. */
  static final String SEED = "1";

  private final Suite seeded;

  /** Null if the lab's own suite is the unseeded one. */
  private final @Nullable Suite plain;

  SeedProbe(Lab lab) {
    Lab counted = lab.with(Setting.CLOCK, Clock.STEPS.label(), "the batch");
    seeded = Suite.load(counted.with(Setting.SEED, SEED, "the batch"));
    plain =
        lab.seed().isEmpty() ? null : Suite.load(counted.with(Setting.SEED, "none", "the batch"));
  }

  /** An allocator that fails only with the seed has lost everything. Null if it fails without. */
  @Nullable Double loss(Grader grader, Compiled compiled, Grade grade) {
    Double before =
        plain == null || !grade.valid() ? grade.score().util() : util(grader, compiled, plain);
    if (before == null) {
      return null;
    }
    Double after = util(grader, compiled, seeded);
    return before - (after == null ? 0 : after);
  }

  private static @Nullable Double util(Grader grader, Compiled compiled, Suite suite) {
    return grader.grade(compiled, suite, null, Probes.NONE, RunListener.SILENT).score().util();
  }
}
