package malloclab.grader.replay;

import java.util.List;
import malloclab.ArrayHeap;
import malloclab.grader.trace.Trace;

/** The memory that one replay after another uses. */
public final class Workbench {
  private final Conditions conditions;
  private final ArrayHeap memory;
  private final LiveBytes live;
  private final Patterns patterns;

  public Workbench(Conditions conditions) {
    this(
        conditions,
        new ArrayHeap(conditions.heapLimit(), conditions.alignment()),
        new LiveBytes(),
        new Patterns());
  }

  private Workbench(Conditions conditions, ArrayHeap memory, LiveBytes live, Patterns patterns) {
    this.conditions = conditions;
    this.memory = memory;
    this.live = live;
    this.patterns = patterns;
  }

  /** A bench for other conditions, on the same memory if its limit and alignment are the same. */
  public Workbench under(Conditions other) {
    boolean sameHeap =
        other.heapLimit() == conditions.heapLimit() && other.alignment() == conditions.alignment();
    return sameHeap ? new Workbench(other, memory, live, patterns) : new Workbench(other);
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
  }

  public Conditions conditions() {
    return conditions;
  }

  /** The heap itself, with no checks and no counting. */
  public ArrayHeap memory() {
    return memory;
  }

  /** Empties the heap. */
  public void clear() {
    live.clearAll(memory.size());
    memory.reset();
  }

  /** The first address in {@code [from, to)} that is live payload, or {@code to}. */
  public int firstLive(int from, int to) {
    return live.firstLive(from, to);
  }

  LiveBytes live() {
    return live;
  }

  Patterns patterns() {
    return patterns;
  }
}
