package malloclab.grader.model.lab;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run records in addition to the mark.
 *
 * @param at the operation after which to take statistics and the dump, or {@link #AT_SAMPLE}
 * @param accesses the heap accesses to list, or null
 */
public record Probes(List<Probe> wanted, int at, @Nullable AccessQuery accesses) {
  /** At a trace's sample point if it has one, and else at its end. */
  public static final int AT_SAMPLE = -1;

  public static final Probes NONE = new Probes(List.of(), AT_SAMPLE, null);

  private static final List<Probe> COSTLY = List.of(Probe.STATS, Probe.DUMP, Probe.TIMELINE);

  /** What a student would see with {@code -v}. */
  public static Probes forFeedback(Lab lab) {
    return NONE.with(Probe.EXPLAIN, true)
        .with(Probe.SUSPECTS, true)
        .with(Probe.STATS, lab.flag(Setting.STATS));
  }

  public boolean has(Probe probe) {
    return wanted.contains(probe);
  }

  public Probes with(Probe probe, boolean isWanted) {
    List<Probe> changed = new ArrayList<>(wanted);
    changed.remove(probe);
    if (isWanted) {
      changed.add(probe);
    }
    return new Probes(List.copyOf(changed), at, accesses);
  }

  /** Whether anything is recorded that is only shown, and so must not change the mark. */
  public boolean records() {
    return recordsMuch() || has(Probe.EXPLAIN);
  }

  /** Whether the recording takes enough time or memory to make a run fail. */
  public boolean recordsMuch() {
    return accesses != null || !Collections.disjoint(wanted, COSTLY);
  }

  public Probes withoutCostlyRecording() {
    List<Probe> cheap = new ArrayList<>(wanted);
    cheap.removeAll(COSTLY);
    return new Probes(List.copyOf(cheap), at, null);
  }

  public Probes withoutRecording() {
    return withoutCostlyRecording().with(Probe.EXPLAIN, false);
  }
}
