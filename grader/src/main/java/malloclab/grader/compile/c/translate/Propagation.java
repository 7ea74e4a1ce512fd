package malloclab.grader.compile.c.translate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import malloclab.grader.compile.c.translate.Action.CallFunction;
import malloclab.grader.compile.c.translate.Action.CallPointer;
import malloclab.grader.compile.c.translate.Action.FrameAddress;
import malloclab.grader.compile.c.translate.Action.GetLocal;
import malloclab.grader.compile.c.translate.Action.GlobalAddress;
import malloclab.grader.compile.c.translate.Action.Literal;
import malloclab.grader.compile.c.translate.Action.Load;
import malloclab.grader.compile.c.translate.Action.SetLocal;
import malloclab.grader.compile.c.translate.Action.Target;
import org.jspecify.annotations.Nullable;

/** Replaces each local that holds a constant, or a copy of another local, by what it holds. */
final class Propagation implements UnaryOperator<Expr> {
  private final Routine routine;
  private final int[] assignments;
  private final @Nullable Expr[] constants;

  /** The copies that were made since the last place that is jumped to. */
  private final Map<Integer, Copy> copies = new HashMap<>();

  /** Counts the assignments to each local so far. A copy is valid until its source is assigned. */
  private final int[] versions;

  private record Copy(int source, int version) {}

  private Propagation(Routine routine) {
    this.routine = routine;
    this.assignments = routine.assignments();
    this.constants = new Expr[assignments.length];
    this.versions = new int[assignments.length];
  }

  static void run(Routine routine) {
    Propagation propagation = new Propagation(routine);
    List<Expr> statements = routine.statements();
    for (int i = 0; i < statements.size(); i++) {
      statements.set(i, statements.get(i).rewrite(propagation));
      propagation.note(statements.get(i));
    }
    removeUnused(routine);
  }

  @Override
  public Expr apply(Expr expr) {
    if (!(expr.action() instanceof GetLocal get)) {
      return expr.is(Operator.ADD) && expr.type().isInteger() ? sum(expr) : expr;
    }
    Expr constant = constants[get.index()];
    if (constant != null) {
      return constant;
    }
    Copy copy = copies.get(get.index());
    return copy != null && versions[copy.source()] == copy.version()
        ? routine.local(copy.source())
        : expr;
  }

  /** A constant address plus a number is a constant address. */
  private static Expr sum(Expr add) {
    for (int i = 0; i < 2; i++) {
      Action base = add.operand(i).action();
      if (add.operand(1 - i).action() instanceof Literal number) {
        if (base instanceof GlobalAddress global) {
          return Expr.leaf(
              new GlobalAddress(global.symbol(), global.offset() + number.bits()), add.type());
        } else if (base instanceof FrameAddress frame) {
          return Expr.leaf(new FrameAddress(frame.offset() + number.bits()), add.type());
        }
      }
    }
    return add;
  }

  private void note(Expr statement) {
    if (statement.action() instanceof Target) {
      copies.clear();
    }
    if (!(statement.action() instanceof SetLocal set)) {
      return;
    }
    Action value = statement.operand(0).action();
    boolean isConstant =
        value instanceof Literal || value instanceof GlobalAddress || value instanceof FrameAddress;
    copies.remove(set.index());
    if (isConstant && assignments[set.index()] == 1) {
      constants[set.index()] = statement.operand(0);
    } else if (value instanceof GetLocal source) {
      copies.put(set.index(), new Copy(source.index(), versions[source.index()]));
    }
    versions[set.index()]++;
  }

  /** From the end, since removing one assignment can make an earlier one unused. */
  private static void removeUnused(Routine routine) {
    int[] uses = routine.uses();
    List<Expr> kept = new ArrayList<>();
    for (int i = routine.statements().size() - 1; i >= 0; i--) {
      Expr statement = routine.statements().get(i);
      List<Expr> parts = new ArrayList<>();
      statement.collect(parts);
      if (!(statement.action() instanceof SetLocal set)
          || uses[set.index()] > 0
          || hasEffect(parts)) {
        kept.add(statement);
        continue;
      }
      for (Expr part : parts) {
        if (part.action() instanceof GetLocal get) {
          uses[get.index()]--;
        }
      }
    }
    Collections.reverse(kept);
    routine.replaceStatements(kept);
  }

  /** A load stays even if its value is unused, because it is checked and counted. */
  private static boolean hasEffect(List<Expr> parts) {
    for (Expr part : parts) {
      Action action = part.action();
      if (action instanceof Load
          || action instanceof CallFunction
          || action instanceof CallPointer) {
        return true;
      }
    }
    return false;
  }
}
