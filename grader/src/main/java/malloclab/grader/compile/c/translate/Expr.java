package malloclab.grader.compile.c.translate;

import static malloclab.grader.compile.c.wasm.WasmType.I32;
import static malloclab.grader.compile.c.wasm.WasmType.VOID;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import malloclab.grader.compile.c.translate.Action.Compute;
import malloclab.grader.compile.c.translate.Action.Literal;
import malloclab.grader.compile.c.translate.Action.Load;
import malloclab.grader.compile.c.translate.Action.Store;
import malloclab.grader.compile.c.wasm.WasmType;

/**
 * An expression, or a statement if its type is {@code VOID}. Operands are evaluated in order.
 *
 * @param line its source line, or 0
 */
record Expr(Action action, WasmType type, List<Expr> operands, int line) {
  static Expr leaf(Action action, WasmType type) {
    return new Expr(action, type, List.of(), 0);
  }

  static Expr literal(WasmType type, long bits) {
    return leaf(new Literal(type == I32 ? (int) bits : bits), type);
  }

  static Expr statement(Action action, int line, Expr... operands) {
    return new Expr(action, VOID, List.of(operands), line);
  }

  static Expr compute(Operator operator, WasmType type, int line, Expr... operands) {
    return new Expr(new Compute(operator), type, List.of(operands), line);
  }

  Expr operand(int index) {
    return operands.get(index);
  }

  Expr withOperands(List<Expr> others) {
    return new Expr(action, type, others, line);
  }

  boolean is(Operator operator) {
    return action instanceof Compute compute && compute.operator() == operator;
  }

  boolean isLiteral(long value) {
    return action instanceof Literal literal && literal.bits() == value;
  }

  /** Whether its value can only be 0 or 1. */
  boolean isComparison() {
    return action instanceof Compute compute && compute.operator().compares();
  }

  boolean isAccess() {
    return action instanceof Load || action instanceof Store;
  }

  /** The bytes that a load or a store covers. */
  int accessBytes() {
    return action instanceof Load load ? load.bytes() : ((Store) action).bytes();
  }

  /** Adds this and all that is inside it to a list. */
  void collect(List<Expr> all) {
    all.add(this);
    for (Expr operand : operands) {
      operand.collect(all);
    }
  }

  /** Applies a change to each part, the innermost first. */
  Expr rewrite(UnaryOperator<Expr> change) {
    if (operands.isEmpty()) {
      return change.apply(this);
    }
    List<Expr> changed = new ArrayList<>(operands.size());
    for (Expr operand : operands) {
      changed.add(operand.rewrite(change));
    }
    return change.apply(withOperands(changed));
  }

  /** The value that a load would give after this value was stored in so many bytes. */
  Expr cutTo(int bytes) {
    return bytes >= Integer.BYTES
        ? this
        : compute(Operator.AND, I32, line, this, literal(I32, (1 << (8 * bytes)) - 1));
  }
}
