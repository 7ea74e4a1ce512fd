package malloclab.grader.worker.replay;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.model.trace.Variants;

/**
 * Which variants of a trace have run, in order. Static fields pass from each replay to the next, so
 * a replay is repeated exactly only after those that came before it.
 *
 * @param count how many ran
 * @param shown the one that the report is about: the one that failed, or else the first
 */
public record VariantsRun(Variants variants, int count, int shown) {
  public List<Trace> beforeShown() {
    return range(0, shown);
  }

  public List<Trace> afterShown() {
    return range(shown + 1, count);
  }

  /** Every replay of these runs before the shown one of the last. */
  public static List<Trace> history(List<VariantsRun> runs) {
    List<Variants> owners = new ArrayList<>();
    List<Integer> indexes = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      VariantsRun run = runs.get(i);
      for (int index = 0; index < (i == runs.size() - 1 ? run.shown : run.count); index++) {
        owners.add(run.variants);
        indexes.add(index);
      }
    }
    return madeOnDemand(owners.size(), i -> owners.get(i).get(indexes.get(i)));
  }

  private List<Trace> range(int from, int to) {
    return madeOnDemand(to - from, i -> variants.get(from + i));
  }

  private static List<Trace> madeOnDemand(int size, IntFunction<Trace> maker) {
    return new AbstractList<>() {
      @Override
      public Trace get(int index) {
        return maker.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
