package malloclab.grader.worker.suspects;

import java.util.List;
import malloclab.grader.worker.interpret.Body;
import malloclab.grader.worker.interpret.Node;
import malloclab.grader.worker.interpret.NodeKind;
import malloclab.grader.worker.suspects.MethodView.LineRange;
import org.objectweb.asm.Opcodes;

/** The edits that change, remove or move a method's own statements. */
final class StatementEdits {
  private static final List<Integer> COMPARISONS =
      List.of(Opcodes.IFEQ, Opcodes.IFNE, Opcodes.IFLT, Opcodes.IFGE, Opcodes.IFGT, Opcodes.IFLE);

  private final Vocabulary words;
  private final MethodView method;
  private final Body body;
  private final List<Edit> edits;

  StatementEdits(Vocabulary words, MethodView method, List<Edit> edits) {
    this.words = words;
    this.method = method;
    this.body = method.body();
    this.edits = edits;
  }

  void addAll() {
    List<Formula> formulas = words.formulasFor(method);
    for (int i = 0; i < body.size() && edits.size() < EditSearch.MOST_EDITS; i++) {
      Node statement = body.get(i);
      int index = i;
      if (words.profile().ranInFirstFailure(statement) && statement.line() > 0) {
        new ExpressionEdits(words, method, formulas, statement)
            .ofStatement(statement, (kind, changed) -> replace(kind, index, List.of(changed)));
        if (statement.isConditional()) {
          ofCondition(index);
        } else if (statement.kind() == NodeKind.CALL || statement.kind() == NodeKind.SET_FIELD) {
          replace(EditKind.DELETE, index, List.of());
        }
      }
    }
    for (int i = 1; i < method.lines().size(); i++) {
      swap(method.lines().get(i - 1), method.lines().get(i));
    }
  }

  private void ofCondition(int index) {
    Node jump = body.get(index);
    int negated = ((jump.opcode() - Opcodes.IFEQ) ^ 1) + Opcodes.IFEQ;
    for (int comparison : COMPARISONS) {
      if (comparison != jump.opcode() && (comparison == negated || jump.operand(0).isInteger())) {
        replace(
            comparison == negated ? EditKind.NEGATE : EditKind.COMPARISON,
            index,
            List.of(jump.withOpcode(comparison)));
      }
    }
    replace(EditKind.FIXED_CONDITION, index, List.of());
    replace(EditKind.FIXED_CONDITION, index, List.of(jump.withOperands()));
    int second = index + 1;
    while (second < body.size() && body.get(second).kind() == NodeKind.SET_LOCAL) {
      second++;
    }
    if (second < body.size() && body.get(second).isConditional()) {
      // The first half of "a && b" jumps to where the second does. That of "a || b" jumps past the
      // second.
      Node other = body.get(second);
      int past = body.firstFreeLabel();
      List<Node> changed = method.statements(index, second + 1);
      changed.set(
          0,
          jump.withOpcode(negated).withValue(jump.value() == other.value() ? past : other.value()));
      changed.add(Node.label(past));
      edits.add(
          new Edit(
              EditKind.AND_OR,
              1,
              method,
              index,
              second + 1,
              changed,
              jump,
              jump.line(),
              other.line()));
    }
  }

  private void swap(LineRange first, LineRange second) {
    List<Node> earlier = method.copyOf(first, body.firstFreeLabel());
    List<Node> later = method.copyOf(second, 2 * body.firstFreeLabel() + 1);
    boolean areAdjacent =
        second.from() == first.to()
            || second.from() == first.to() + 1 && endsWithItsOwnLabel(first);
    if (earlier != null
        && later != null
        && areAdjacent
        && words.profile().ranInFirstFailure(body.get(first.from()))) {
      later.addAll(earlier);
      edits.add(
          new Edit(
              EditKind.SWAP_STATEMENTS,
              1,
              method,
              first.from(),
              second.to(),
              later,
              body.get(first.from()),
              first.line(),
              second.line()));
    }
  }

  private boolean endsWithItsOwnLabel(LineRange line) {
    for (int i = 0; i < body.size(); i++) {
      boolean jumpsToEnd =
          body.get(i).kind() == NodeKind.JUMP && body.indexOf(body.get(i).value()) == line.to();
      if (jumpsToEnd && (i < line.from() || i >= line.to())) {
        return false;
      }
    }
    return body.get(line.to()).kind() == NodeKind.LABEL;
  }

  private void replace(EditKind kind, int index, List<Node> statements) {
    Node site = body.get(index);
    edits.add(
        new Edit(kind, 1, method, index, index + 1, statements, site, site.line(), site.line()));
  }
}
