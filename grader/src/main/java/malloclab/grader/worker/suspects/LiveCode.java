package malloclab.grader.worker.suspects;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import malloclab.grader.worker.interpret.Node;
import malloclab.grader.worker.interpret.NodeKind;
import malloclab.grader.worker.interpret.Procedure;
import malloclab.grader.worker.interpret.Witness;
import org.jspecify.annotations.Nullable;

/**
 * Counts the lines that run, and the ways that their conditions go. An edit that turns a feature
 * off lowers the count.
 */
final class LiveCode implements Witness {
  private static final int RAN = 0;
  private static final int JUMPED = 1;
  private static final int WENT_ON = 2;

  private final Map<Procedure, BitSet> seen = new IdentityHashMap<>();
  private final List<BitSet> stack = new ArrayList<>();

  /** For each running method, the condition that it evaluated last, until its outcome is known. */
  private final List<@Nullable Node> conditions = new ArrayList<>();

  int count() {
    return seen.values().stream().mapToInt(BitSet::cardinality).sum();
  }

  @Override
  public void entered(Procedure procedure) {
    stack.add(seen.computeIfAbsent(procedure, key -> new BitSet()));
    conditions.add(null);
  }

  @Override
  public void left() {
    stack.remove(stack.size() - 1);
    conditions.remove(conditions.size() - 1);
  }

  /** A statement that an edit added has no line. */
  @Override
  public void running(Node statement, long[] locals) {
    int top = stack.size() - 1;
    Node condition =
        conditions.set(top, statement.isConditional() && statement.line() > 0 ? statement : null);
    if (condition != null) {
      boolean jumped = statement.kind() == NodeKind.LABEL && statement.value() == condition.value();
      stack.get(top).set(3 * condition.line() + (jumped ? JUMPED : WENT_ON));
    }
    if (statement.line() > 0) {
      stack.get(top).set(3 * statement.line() + RAN);
    }
  }
}
