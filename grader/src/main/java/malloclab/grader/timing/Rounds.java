package malloclab.grader.timing;

import java.util.ArrayList;
import java.util.List;
import malloclab.grader.timing.Timed.Sample;

/**
 * Replays a suite round after round until its times stop improving, and keeps each trace's best.
 * Noise only ever adds time, so the best is the figure that repeats.
 */
public final class Rounds {
  private static final long MILLISECOND = 1_000_000;

  /** For each trace of a warm-up round: all of it if the allocator is quick. */
  private static final long WARM_UP_ALLOWANCE = 10 * MILLISECOND;

  /** By then the worker's thresholds have had all the code that matters compiled. */
  private static final long WARM_UP_OPS = 900_000;

  /** A short trace would take many replays to get there, and a slow allocator needs few. */
  private static final long LONGEST_WARM_UP = 300 * MILLISECOND;

  /** With this many steps, the hot loops are compiled in one round and the rest hardly counts. */
  private static final long SLOW_STEPS = 100_000_000;

  /** So that a short trace beside long ones is timed whole. */
  private static final long LEAST_ALLOWANCE = 100 * MILLISECOND;

  /** A round counts as progress if it beats the best so far by this much. */
  private static final double PROGRESS = 0.97;

  private static final int QUIET_ROUNDS = 10;
  private static final long QUIET_NANOS = 40 * MILLISECOND;

  /** Rounds that take this long together average out their own noise. */
  private static final double ENOUGH_SECONDS = 0.1;

  private final List<? extends Timed> traces;
  private final long budgetNanos;

  public Rounds(List<? extends Timed> traces, double budgetSeconds) {
    this.traces = traces;
    this.budgetNanos = (long) (budgetSeconds * 1e9);
  }

  /** Gives the JIT compiler its work. Nothing is kept, so other programs may run meanwhile. */
  public void warmUp() {
    long deadline = System.nanoTime() + Math.min(LONGEST_WARM_UP, budgetNanos / 2);
    long ops = 0;
    boolean slow = false;
    while (ops < WARM_UP_OPS && System.nanoTime() < deadline && !slow) {
      for (Timed trace : traces) {
        ops += trace.replay(WARM_UP_ALLOWANCE).ops();
      }
      slow = cost() > SLOW_STEPS;
    }
  }

  public List<Sample> measure() {
    long start = System.nanoTime();
    long lastProgress = start;
    int quietRounds = 0;
    double record = Double.MAX_VALUE;
    List<Sample> best = new ArrayList<>();
    for (int rounds = 1; ; rounds++) {
      double total = round(best);
      long now = System.nanoTime();
      quietRounds++;
      if (total < record * PROGRESS) {
        record = total;
        lastProgress = now;
        quietRounds = 0;
      }
      boolean quiet = quietRounds >= QUIET_ROUNDS && now - lastProgress >= QUIET_NANOS;
      if (quiet || total * rounds >= ENOUGH_SECONDS || now - start >= budgetNanos) {
        return best;
      }
    }
  }

  /** Each trace gets its share of the budget. Returns the sum of the best times so far. */
  private double round(List<Sample> best) {
    double cost = cost();
    double total = 0;
    for (int i = 0; i < traces.size(); i++) {
      long share = (long) (budgetNanos * (traces.get(i).cost() / cost));
      Sample sample = traces.get(i).replay(Math.max(share, LEAST_ALLOWANCE));
      if (i == best.size()) {
        best.add(sample);
      } else if (isBetter(sample, best.get(i))) {
        best.set(i, sample);
      }
      total += best.get(i).secs();
    }
    return total;
  }

  private static boolean isBetter(Sample sample, Sample best) {
    return sample.ops() > best.ops() || sample.ops() == best.ops() && sample.secs() < best.secs();
  }

  private long cost() {
    long cost = 0;
    for (Timed trace : traces) {
      cost += trace.cost();
    }
    return cost;
  }
}
