package malloclab.grader.compile.c.translate;

import java.util.ArrayList;
import java.util.List;
import malloclab.grader.compile.c.translate.Action.GetLocal;
import malloclab.grader.compile.c.translate.Action.SetLocal;

/**
 * Moves each value that is used once into the statement that follows it, if that is where it is
 * used. The order of all effects stays the same. Small methods are what the JIT compiler inlines.
 */
final class TreeBuilder {
  /** The later passes are recursive, so a very long expression stays in several parts. */
  private static final int MOST_DEPTH = 100;

  private final int[] assignments;
  private final int[] uses;
  private final List<Expr> built = new ArrayList<>();
  private final List<Integer> depths = new ArrayList<>();
  private int depth;

  private TreeBuilder(Routine routine) {
    assignments = routine.assignments();
    uses = routine.uses();
  }

  static void run(Routine routine) {
    TreeBuilder builder = new TreeBuilder(routine);
    for (Expr statement : routine.statements()) {
      builder.depth = 0;
      Expr tree = builder.absorb(statement);
      builder.built.add(tree);
      builder.depths.add(builder.depth + 1);
    }
    routine.replaceStatements(builder.built);
  }

  /** The last operand was computed last, so it is looked at first. */
  private Expr absorb(Expr expr) {
    if (expr.action() instanceof GetLocal get) {
      return isLastAssigned(get.index()) ? takeLast() : expr;
    }
    List<Expr> operands = new ArrayList<>(expr.operands());
    for (int i = operands.size() - 1; i >= 0; i--) {
      operands.set(i, absorb(operands.get(i)));
    }
    return simplified(expr.withOperands(operands));
  }

  private boolean isLastAssigned(int local) {
    int last = built.size() - 1;
    return last >= 0
        && assignments[local] == 1
        && uses[local] == 1
        && depths.get(last) < MOST_DEPTH
        && built.get(last).action() instanceof SetLocal set
        && set.index() == local;
  }

  private Expr takeLast() {
    depth = Math.max(depth, depths.remove(depths.size() - 1));
    return built.remove(built.size() - 1).operand(0);
  }

  /** clang masks and tests the result of each comparison again. */
  private static Expr simplified(Expr expr) {
    boolean repeats =
        expr.is(Operator.AND) && expr.operand(1).isLiteral(1)
            || expr.is(Operator.NE) && expr.operand(1).isLiteral(0);
    return repeats && expr.operand(0).isComparison() ? expr.operand(0) : expr;
  }
}
