package malloclab.grader.worker.observe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import malloclab.checker.Doubt;
import malloclab.grader.model.lab.Probe;
import malloclab.grader.model.lab.Probes;
import malloclab.grader.model.result.Breakdown;
import malloclab.grader.model.result.Observations;
import malloclab.grader.model.result.Warning;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.worker.replay.Observer;
import malloclab.grader.worker.replay.Replay;
import malloclab.grader.worker.runtime.Meter;
import org.jspecify.annotations.Nullable;

/** The observers that a run's {@link Probes} call for, on one trace. */
public final class Instruments {
  /** About how many maps a page can hold and stay under 5 MB. */
  private static final int PAGE_BUDGET = 240_000;

  private final List<Observer> observers = new ArrayList<>();
  private final @Nullable StatsRecorder stats;
  private final @Nullable DumpRecorder dump;
  private final @Nullable BreakdownRecorder breakdown;
  private final @Nullable TimelineRecorder timeline;
  private final boolean explains;

  public Instruments(Probes probes, Trace trace, List<Trace> suite) {
    int sample = trace.sampleOp() > 0 ? trace.sampleOp() : trace.length();
    int at = probes.at() == Probes.AT_SAMPLE ? sample : Math.min(probes.at(), trace.length());
    stats = probes.has(Probe.STATS) ? add(new StatsRecorder(at)) : null;
    dump = probes.has(Probe.DUMP) ? add(new DumpRecorder(at)) : null;
    explains = probes.has(Probe.EXPLAIN);
    breakdown = explains || probes.has(Probe.TIMELINE) ? add(new BreakdownRecorder()) : null;
    timeline =
        probes.has(Probe.TIMELINE) ? add(new TimelineRecorder(trace, mapBudget(suite))) : null;
    observers.addAll(checks(probes.has(Probe.DEBUG), trace));
  }

  /** The observers that can fail an allocator. A replay needs them to fail in the same way. */
  public static List<Observer> checks(boolean debug, Trace trace) {
    List<Observer> checks = new ArrayList<>();
    if (debug) {
      checks.add(new DebugCheck());
    }
    if (!trace.placements().isEmpty()) {
      checks.add(new PlacementCheck());
    }
    return checks;
  }

  public List<Observer> observers() {
    return observers;
  }

  public Observations collect(Replay replay) {
    boolean checksOff = false;
    for (Observer observer : observers) {
      checksOff |= observer instanceof DebugCheck check && check.wasBlind();
    }
    Breakdown parts = breakdown == null ? null : breakdown.breakdown();
    return new Observations(
        stats == null ? null : stats.stats(),
        dump == null ? null : dump.dump(),
        explains ? parts : null,
        replay.events(),
        timeline == null ? null : new Observations.PageData(timeline.timeline(), parts, List.of()),
        null,
        checksOff,
        Meter.accesses);
  }

  /** What mm_check could not settle, by topic. */
  public Map<Doubt.Topic, Warning> checkWarnings() {
    for (Observer observer : observers) {
      if (observer instanceof DebugCheck check) {
        return check.warnings();
      }
    }
    return Map.of();
  }

  /** Each trace gets an equal share. What a short trace does not use goes to the long ones. */
  private static int mapBudget(List<Trace> suite) {
    int[] lengths = suite.stream().mapToInt(Trace::length).sorted().toArray();
    int left = PAGE_BUDGET;
    for (int i = 0; i < lengths.length; i++) {
      if (lengths[i] > left / (lengths.length - i)) {
        return left / (lengths.length - i);
      }
      left -= lengths[i];
    }
    return PAGE_BUDGET;
  }

  private <T extends Observer> T add(T observer) {
    observers.add(observer);
    return observer;
  }
}
