package malloclab.grader.worker.suspects;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import malloclab.grader.worker.interpret.Accessors;
import malloclab.grader.worker.interpret.Body;
import malloclab.grader.worker.interpret.Node;
import malloclab.grader.worker.interpret.NodeKind;
import malloclab.grader.worker.interpret.Procedure;
import malloclab.grader.worker.interpret.ProgramCode;
import org.jspecify.annotations.Nullable;

/** A method as it was written, with its source lines and its variables. */
final class MethodView {
  /** The statements of one source line, from one index up to another. */
  record LineRange(int from, int to, int line) {}

  private final Procedure procedure;
  private final Body body;
  private final List<LineRange> lines = new ArrayList<>();
  private final SortedMap<Integer, Node> locals = new TreeMap<>();

  MethodView(Procedure procedure, Body body) {
    this.procedure = procedure;
    this.body = body;
    findLocals();
    for (int from = 0; from < body.size(); ) {
      int to = endOfLine(from);
      if (to > from) {
        lines.add(new LineRange(from, to, body.get(from).line()));
      }
      from = Math.max(to, from + 1);
    }
  }

  /** Those that the interpreter can run, and that the student wrote. */
  static List<MethodView> allOf(ProgramCode code) {
    List<MethodView> methods = new ArrayList<>();
    for (Procedure procedure : code.procedures()) {
      Body body =
          procedure.firstLine() > 0 && !procedure.frameAt(1).function().isEmpty()
              ? procedure.body(code)
              : null;
      if (body != null) {
        methods.add(new MethodView(procedure, body));
      }
    }
    return methods;
  }

  Procedure procedure() {
    return procedure;
  }

  Body body() {
    return body;
  }

  List<LineRange> lines() {
    return lines;
  }

  /** Its integer locals. */
  Collection<Node> locals() {
    return locals.values();
  }

  List<Node> statements(int from, int to) {
    List<Node> statements = new ArrayList<>();
    for (int i = from; i < to; i++) {
      statements.add(body.get(i));
    }
    return statements;
  }

  /**
   * A line's statements with new labels, so that they can stand elsewhere. Null if they jump to
   * another line.
   */
  @Nullable List<Node> copyOf(LineRange line, int firstLabel) {
    List<Node> copy = new ArrayList<>();
    boolean jumpsToEnd = false;
    int end = firstLabel + body.firstFreeLabel();
    for (Node statement : statements(line.from(), line.to())) {
      int target =
          statement.kind() == NodeKind.JUMP ? body.indexOf(statement.value()) : line.from();
      if (target < line.from() || target > line.to()) {
        return null;
      }
      jumpsToEnd |= target == line.to();
      boolean hasLabel = statement.kind() == NodeKind.JUMP || statement.kind() == NodeKind.LABEL;
      copy.add(
          hasLabel
              ? statement.withValue(target == line.to() ? end : firstLabel + statement.value())
              : statement);
    }
    if (jumpsToEnd) {
      copy.add(Node.label(end));
    }
    return copy;
  }

  boolean isAccessor() {
    return Accessors.isAccessor(body);
  }

  /** A line keeps the labels that only it jumps to, as in {@code if (a && b) f();}. */
  private int endOfLine(int from) {
    int to = from;
    for (int i = from; i < body.size(); i++) {
      Node statement = body.get(i);
      if (statement.kind() != NodeKind.LABEL && statement.line() == body.get(from).line()) {
        to = i + 1;
      } else if (statement.kind() != NodeKind.LABEL
          || !isOnlyReachedFrom(statement.value(), from, i)) {
        break;
      }
    }
    return to;
  }

  private boolean isOnlyReachedFrom(long label, int from, int to) {
    for (int i = 0; i < body.size(); i++) {
      if (body.get(i).kind() == NodeKind.JUMP
          && body.get(i).value() == label
          && (i < from || i >= to)) {
        return false;
      }
    }
    return true;
  }

  boolean copiesAParameter(Node statement) {
    return statement.kind() == NodeKind.SET_LOCAL
        && statement.operand(0).kind() == NodeKind.LOCAL
        && statement.operand(0).isInteger()
        && !locals.containsKey((int) statement.operand(0).value());
  }

  /** Translated C copies each parameter to a variable, and then uses only that. */
  private void findLocals() {
    Map<Integer, Integer> reads = new HashMap<>();
    Set<Integer> copied = new HashSet<>();
    int slot = 0;
    for (char type : procedure.callee().parameters()) {
      if (type == 'I' || type == 'J') {
        locals.put(slot, Node.local(slot, type));
      }
      slot += type == 'J' || type == 'D' ? 2 : 1;
    }
    for (int i = 0; i < body.size(); i++) {
      for (Node part : body.get(i).parts()) {
        if (part.kind() == NodeKind.LOCAL) {
          reads.merge((int) part.value(), 1, Integer::sum);
        } else if (part.kind() == NodeKind.SET_LOCAL && part.operand(0).isInteger()) {
          locals.put((int) part.value(), Node.local((int) part.value(), part.operand(0).type()));
          if (part.operand(0).kind() == NodeKind.LOCAL && part.line() == procedure.firstLine()) {
            copied.add((int) part.operand(0).value());
          }
        }
      }
    }
    copied.removeIf(parameter -> reads.getOrDefault(parameter, 0) > 1);
    locals.keySet().removeAll(copied);
  }
}
