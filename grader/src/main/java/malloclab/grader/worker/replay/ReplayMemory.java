package malloclab.grader.worker.replay;

import java.util.List;
import malloclab.ArrayHeap;
import malloclab.checker.PayloadPatterns;
import malloclab.grader.model.lab.Conditions;
import malloclab.grader.model.trace.Trace;
import org.jspecify.annotations.Nullable;

/** The memory that one replay after another uses, and how far the current one has got. */
public final class ReplayMemory {
  private static final int SPARE_BYTES = 1 << 20;

  private final Conditions conditions;
  private final ArrayHeap memory;
  private final LiveBytes live;
  private final StepCounter counter;
  private final PayloadPatterns patterns;
  private final Progress progress;

  /** Released when the student's code fills the Java heap, so that the fault can be reported. */
  private byte @Nullable [] spare;

  public ReplayMemory(Conditions conditions) {
    this(
        conditions,
        new ArrayHeap(conditions.heapLimit(), conditions.alignment()),
        new LiveBytes(),
        StepCounter.of(conditions.stepCosts()),
        new PayloadPatterns(),
        new Progress());
  }

  private ReplayMemory(
      Conditions conditions,
      ArrayHeap memory,
      LiveBytes live,
      StepCounter counter,
      PayloadPatterns patterns,
      Progress progress) {
    this.progress = progress;
    this.conditions = conditions;
    this.memory = memory;
    this.live = live;
    this.counter = counter;
    this.patterns = patterns;
  }

  /**
   * The same under other conditions, on the same memory if its limit and alignment are the same.
   */
  public ReplayMemory under(Conditions other) {
    boolean sameHeap =
        other.heapLimit() == conditions.heapLimit() && other.alignment() == conditions.alignment();
    StepCounter fitting =
        other.stepCosts() == conditions.stepCosts() ? counter : StepCounter.of(other.stepCosts());
    return sameHeap
        ? new ReplayMemory(other, memory, live, fitting, patterns, progress)
        : new ReplayMemory(
            other,
            new ArrayHeap(other.heapLimit(), other.alignment()),
            new LiveBytes(),
            fitting,
            patterns,
            progress);
  }

  /** Makes room at once for what these traces will probably need. */
  public void reserveFor(List<Trace> traces) {
    long peak = 0;
    for (Trace trace : traces) {
      peak = Math.max(peak, trace.peakBytes());
    }
    int likely = (int) Math.min(peak + peak / 8, conditions.heapLimit());
    memory.reserve(likely);
    live.cover(likely);
    counter.cover(likely);
  }

  public Conditions conditions() {
    return conditions;
  }

  /** The heap itself, with no checks and no counting. */
  public ArrayHeap memory() {
    return memory;
  }

  /** Empties the heap. New memory then holds zeros, or else junk. */
  public void clear(boolean zeroed) {
    live.clearAll(memory.size());
    memory.reset(zeroed);
  }

  /** The first address in {@code [from, to)} that is live payload, or {@code to}. */
  public int firstLive(int from, int to) {
    return live.firstLive(from, to);
  }

  public Progress progress() {
    return progress;
  }

  void keepSpareMemory() {
    if (spare == null) {
      spare = new byte[SPARE_BYTES];
    }
  }

  void releaseSpareMemory() {
    spare = null;
  }

  LiveBytes live() {
    return live;
  }

  StepCounter counter() {
    return counter;
  }

  PayloadPatterns patterns() {
    return patterns;
  }
}
