package malloclab.grader.compile.c.translate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import malloclab.grader.compile.c.translate.Action.GetLocal;
import malloclab.grader.compile.c.translate.Action.SetLocal;
import malloclab.grader.compile.c.wasm.Signature;
import malloclab.grader.compile.c.wasm.WasmType;
import malloclab.grader.model.result.Frame;

/** A function while it is translated. Each pass replaces its statements. */
final class Routine {
  private final Signature signature;
  private final Frame place;
  private final List<WasmType> locals;
  private List<Expr> statements = new ArrayList<>();

  /** {@code place} is where it is defined, with its name. */
  Routine(Signature signature, Frame place) {
    this.signature = signature;
    this.place = place;
    this.locals = new ArrayList<>(signature.parameters());
  }

  Signature signature() {
    return signature;
  }

  Frame place() {
    return place;
  }

  Frame placeOf(Expr expr) {
    return new Frame(place.file(), expr.line() > 0 ? expr.line() : place.line(), place.function());
  }

  /** The parameters come first. */
  List<WasmType> locals() {
    return locals;
  }

  int newLocal(WasmType type) {
    locals.add(type);
    return locals.size() - 1;
  }

  Expr local(int index) {
    return Expr.leaf(new GetLocal(index), locals.get(index));
  }

  List<Expr> statements() {
    return statements;
  }

  void replaceStatements(List<Expr> others) {
    statements = others;
  }

  void rewrite(UnaryOperator<Expr> change) {
    for (int i = 0; i < statements.size(); i++) {
      statements.set(i, statements.get(i).rewrite(change));
    }
  }

  /** Every statement and every expression. */
  List<Expr> parts() {
    List<Expr> all = new ArrayList<>();
    for (Expr statement : statements) {
      statement.collect(all);
    }
    return all;
  }

  /** How often each local is assigned. The call assigns each parameter once. */
  int[] assignments() {
    int[] counts = new int[locals.size()];
    Arrays.fill(counts, 0, signature.parameters().size(), 1);
    for (Expr statement : statements) {
      if (statement.action() instanceof SetLocal set) {
        counts[set.index()]++;
      }
    }
    return counts;
  }

  /** How often each local is read. */
  int[] uses() {
    int[] counts = new int[locals.size()];
    for (Expr part : parts()) {
      if (part.action() instanceof GetLocal get) {
        counts[get.index()]++;
      }
    }
    return counts;
  }
}
