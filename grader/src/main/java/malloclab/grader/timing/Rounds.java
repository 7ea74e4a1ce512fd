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

  /** A round counts as progress if it beats the best so far by this much. */
  private static final double PROGRESS = 0.97;

  private static final int QUIET_ROUNDS = 8;
  private static final long QUIET_NANOS = 25 * MILLISECOND;

  /** A round this long averages out its own noise, and compiling is a small part of it. */
  private static final long LONG_ROUND = 60 * MILLISECOND;

  private final List<? extends Timed> traces;
  private final long budgetNanos;

  public Rounds(List<? extends Timed> traces, double budgetSeconds) {
    this.traces = traces;
    this.budgetNanos = (long) (budgetSeconds * 1e9);
  }

  /** Gives the JIT compiler its work. Nothing is kept, so other programs may run meanwhile. */
  public void warmUp() {
    repeat(true);
  }

  public List<Sample> measure() {
    return repeat(false);
  }

  private List<Sample> repeat(boolean warming) {
    long start = System.nanoTime();
    long lastProgress = start;
    int quietRounds = 0;
    double record = Double.MAX_VALUE;
    List<Sample> best = new ArrayList<>();
    while (true) {
      double replayed = round(best, warming);
      long now = System.nanoTime();
      double total = 0;
      for (Sample sample : best) {
        total += sample.secs();
      }
      quietRounds++;
      if (total < record * PROGRESS) {
        record = total;
        lastProgress = now;
        quietRounds = 0;
      }
      boolean quiet = quietRounds >= QUIET_ROUNDS && now - lastProgress >= QUIET_NANOS;
      boolean slow = replayed * 1e9 >= LONG_ROUND && (!warming || quietRounds > 0 || total > 0.2);
      if (quiet || slow || now - start >= budgetNanos / (warming ? 2 : 1)) {
        return best;
      }
    }
  }

  /** Returns the seconds that the whole suite would have taken in this round. */
  private double round(List<Sample> best, boolean warming) {
    double totalCost = 0;
    for (Timed trace : traces) {
      totalCost += trace.cost();
    }
    double secs = 0;
    for (int i = 0; i < traces.size(); i++) {
      long share = (long) (budgetNanos * (traces.get(i).cost() / totalCost));
      Sample sample =
          traces.get(i).replay(warming ? WARM_UP_ALLOWANCE : Math.max(share, WARM_UP_ALLOWANCE));
      secs += sample.secs();
      if (i == best.size()) {
        best.add(sample);
      } else if (sample.ops() > best.get(i).ops()
          || sample.ops() == best.get(i).ops() && sample.secs() < best.get(i).secs()) {
        best.set(i, sample);
      }
    }
    return secs;
  }
}
