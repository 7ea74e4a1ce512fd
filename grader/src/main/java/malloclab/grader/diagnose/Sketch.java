package malloclab.grader.diagnose;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import malloclab.grader.trace.Op;
import malloclab.grader.trace.Placement;
import malloclab.grader.trace.Trace;
import malloclab.grader.trace.TraceBuilder;

/** A trace as a list from which steps can be taken, and the repair that makes it valid again. */
final class Sketch {
  private static final int NO_BLOCK = -1;
  private static final int FREED = -1;

  /**
   * One operation.
   *
   * @param block unlike an id, never used again once freed
   * @param opens whether it was the block's first
   * @param reuses for each fit, the block that it must reuse
   */
  record Step(Op op, int block, boolean opens, int count, int size, Map<String, Integer> reuses) {
    /** Only plain requests change size. */
    Step resized(long bytes) {
      boolean plain = op == Op.MALLOC || op == Op.REALLOC;
      return plain
          ? new Step(op, block, opens, count, (int) Math.min(bytes, Integer.MAX_VALUE), reuses)
          : this;
    }
  }

  private Sketch() {}

  static List<Step> of(Trace trace, int ops) {
    int[] blocks = new int[trace.slotCount()];
    boolean[] live = new boolean[trace.slotCount()];
    blocks[Trace.NULL_SLOT] = NO_BLOCK;
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < ops; i++) {
      Op op = trace.op(i);
      int slot = trace.slots()[i];
      boolean opens = op == Op.MALLOC || op == Op.CALLOC || op == Op.REALLOC && !live[slot];
      blocks[slot] = opens ? i + 1 : blocks[slot];
      live[slot] = opens || live[slot] && op != Op.FREE;
      int count = trace.counts().length == 0 ? 0 : trace.counts()[i];
      Map<String, Integer> reuses = Map.of();
      for (Placement placement : trace.placements()) {
        if (placement.op() == i + 1) {
          reuses = new TreeMap<>(reuses);
          reuses.put(placement.fit(), blocks[placement.slot()]);
        }
      }
      steps.add(new Step(op, blocks[slot], opens, count, trace.sizes()[i], reuses));
    }
    return steps;
  }

  /** Drops the steps that have lost their block; a realloc that has becomes its malloc. */
  static List<Step> mend(List<Step> steps) {
    Map<Integer, Integer> sizes = new HashMap<>();
    List<Step> valid = new ArrayList<>();
    for (Step step : steps) {
      Integer size = sizes.get(step.block());
      boolean orphan = size == null && step.op() == Op.REALLOC && !step.opens();
      if (orphan) {
        valid.add(new Step(Op.MALLOC, step.block(), true, 0, step.size(), Map.of()));
      } else if (isPossible(step, sizes)) {
        valid.add(step);
      } else {
        continue;
      }
      switch (step.op()) {
        case MALLOC, REALLOC -> sizes.put(step.block(), step.size());
        case CALLOC -> sizes.put(step.block(), step.count() * step.size());
        case FREE -> sizes.put(step.block(), FREED);
        default -> {}
      }
    }
    return valid;
  }

  private static boolean isPossible(Step step, Map<Integer, Integer> sizes) {
    Integer size = sizes.get(step.block());
    return switch (step.op()) {
      case FREE -> size != null || step.block() == NO_BLOCK;
      case WRITE -> false;
      case REFUSED_FREE -> size != null && (size == FREED || step.size() > 0 && step.size() < size);
      default ->
          step.reuses().values().stream().allMatch(block -> sizes.getOrDefault(block, 0) == FREED);
    };
  }

  /** Numbers the blocks from 0. */
  static Trace build(String name, List<Step> steps) {
    Map<Integer, Integer> ids = new HashMap<>(Map.of(NO_BLOCK, NO_BLOCK));
    TraceBuilder trace = new TraceBuilder(name);
    for (Step step : steps) {
      int id = ids.computeIfAbsent(step.block(), block -> ids.size() - 1);
      trace.add(step.op(), id, step.count(), step.size());
      step.reuses().forEach((fit, block) -> trace.reuses(fit, ids.getOrDefault(block, NO_BLOCK)));
    }
    return trace.build();
  }
}
