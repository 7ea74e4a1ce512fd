package malloclab.grader.compile.c.translate;

import static malloclab.grader.compile.c.wasm.WasmType.I32;
import static malloclab.grader.compile.c.wasm.WasmType.VOID;

import java.util.ArrayList;
import java.util.List;
import malloclab.grader.compile.c.translate.Action.GetLocal;
import malloclab.grader.compile.c.translate.Action.Return;
import malloclab.grader.compile.c.translate.Action.SetLocal;
import malloclab.grader.compile.c.translate.Action.Target;
import malloclab.grader.compile.c.wasm.BadModuleException;
import malloclab.grader.compile.c.wasm.WasmType;
import org.jspecify.annotations.Nullable;

/**
 * WebAssembly's operand stack and its open blocks, while a function is read. Each result goes into
 * a new local, so the stack holds only locals and constants. It checks every type.
 */
final class OperandStack {
  /** Compilers leave almost nothing here, and each assignment searches it. */
  private static final int MOST_OPERANDS = 1000;

  /** A block, a loop, or the function itself. */
  static final class Scope {
    final int label;
    final boolean isLoop;
    final int height;

    /** The local that holds its result, or null. */
    final @Nullable Expr result;

    boolean isJumpedTo;

    Scope(int label, boolean isLoop, int height, @Nullable Expr result) {
      this.label = label;
      this.isLoop = isLoop;
      this.height = height;
      this.result = result;
    }
  }

  private final Routine routine;
  private final List<Expr> operands = new ArrayList<>();
  private final List<Scope> scopes = new ArrayList<>();
  private int labels;
  private int line;
  private boolean isReachable = true;

  OperandStack(Routine routine) {
    this.routine = routine;
  }

  void setLine(int newLine) {
    line = newLine;
  }

  int line() {
    return line;
  }

  int newLabel() {
    return labels++;
  }

  boolean isOpen() {
    return !scopes.isEmpty();
  }

  void emit(Action action, Expr... inputs) {
    if (isReachable) {
      routine.statements().add(Expr.statement(action, line, inputs));
    }
  }

  /** Emits a statement after which the next one does not run. */
  void leave(Action action, Expr... inputs) {
    emit(action, inputs);
    isReachable = false;
    operands.subList(innermost().height, operands.size()).clear();
  }

  /** Evaluates an expression now, and gives the local that holds its value. */
  Expr keep(Expr value) {
    int local = routine.newLocal(value.type());
    emit(new SetLocal(local), value);
    return routine.local(local);
  }

  Expr compute(Operator operator, WasmType type, Expr... inputs) {
    return keep(Expr.compute(operator, type, line, inputs));
  }

  void assign(int local, Expr value) {
    for (int i = 0; i < operands.size(); i++) {
      if (operands.get(i).action() instanceof GetLocal get && get.index() == local) {
        operands.set(i, keep(operands.get(i)));
      }
    }
    emit(new SetLocal(local), value);
  }

  void push(Expr leaf) {
    if (operands.size() == MOST_OPERANDS) {
      throw new BadModuleException("an expression is too deep");
    }
    operands.add(leaf);
  }

  Expr pop(WasmType type) {
    Expr value = popAny();
    if (value.type() != type && isReachable) {
      throw new BadModuleException("an operand has the wrong type");
    }
    return value.type() == type ? value : Expr.literal(type, 0);
  }

  /** Code that cannot be reached may take operands that are not there. */
  Expr popAny() {
    if (operands.size() > innermost().height) {
      return operands.remove(operands.size() - 1);
    }
    if (isReachable) {
      throw new BadModuleException("an operand is missing");
    }
    return Expr.literal(I32, 0);
  }

  List<Expr> popAll(List<WasmType> types) {
    Expr[] values = new Expr[types.size()];
    for (int i = values.length - 1; i >= 0; i--) {
      values[i] = pop(types.get(i));
    }
    return new ArrayList<>(List.of(values));
  }

  void open(boolean isLoop, WasmType result) {
    // The block may assign a local whose old value is still on the stack.
    for (int i = scopes.isEmpty() ? 0 : innermost().height; i < operands.size(); i++) {
      operands.set(i, keep(operands.get(i)));
    }
    Expr holder = result == VOID ? null : routine.local(routine.newLocal(result));
    scopes.add(new Scope(newLabel(), isLoop, operands.size(), holder));
    if (isLoop) {
      emit(new Target(innermost().label));
    }
  }

  /** Ends the innermost block. The end of the function returns. */
  void close() {
    Scope scope = innermost();
    Expr result = scope.result;
    if (result != null) {
      emit(new SetLocal(((GetLocal) result.action()).index()), pop(result.type()));
    }
    operands.subList(scope.height, operands.size()).clear();
    scopes.remove(scopes.size() - 1);
    if (scope.isJumpedTo && !scope.isLoop) {
      isReachable = true;
      emit(new Target(scope.label));
    }
    if (!scopes.isEmpty() && result != null) {
      push(result);
    } else if (scopes.isEmpty()) {
      emit(new Return(), result == null ? new Expr[0] : new Expr[] {result});
    }
  }

  /** Prepares a branch out of so many blocks, and gives its label. */
  int branchTo(long depth) {
    Scope scope = BadModuleException.item(scopes, scopes.size() - 1 - depth, "block");
    Expr result = scope.result;
    if (result != null && !scope.isLoop) {
      Expr value = pop(result.type());
      emit(new SetLocal(((GetLocal) result.action()).index()), value);
      push(value);
    }
    scope.isJumpedTo |= isReachable;
    return scope.label;
  }

  private Scope innermost() {
    return scopes.get(scopes.size() - 1);
  }
}
