package malloclab.grader.worker.suspects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import malloclab.grader.worker.interpret.Node;
import malloclab.grader.worker.interpret.NodeKind;
import malloclab.grader.worker.suspects.MethodView.LineRange;
import org.objectweb.asm.Opcodes;

/** The lines of a program that could stand in one method too, with their variables left open. */
final class Templates {
  /**
   * Statements from elsewhere in the program, and the kinds of value in each local that they use.
   */
  record Template(List<Node> statements, SortedMap<Long, Integer> locals) {}

  private final Vocabulary words;
  private final MethodView method;
  private final List<Template> templates = new ArrayList<>();

  Templates(Vocabulary words, MethodView method) {
    this.words = words;
    this.method = method;
  }

  List<Template> collect() {
    for (MethodView origin : words.methods()) {
      for (LineRange line : origin.lines()) {
        List<Node> copy = origin.copyOf(line, method.body().firstFreeLabel());
        if (copy != null && isUseful(copy, origin)) {
          addTemplate(copy);
          addTemplate(copy.stream().map(Templates::mirrored).toList());
        }
      }
    }
    return templates;
  }

  /** Where one line sets a flag, the missing one may clear it, and the other way round. */
  private static Node mirrored(Node node) {
    Node[] operands = Arrays.stream(node.operands()).map(Templates::mirrored).toArray(Node[]::new);
    boolean hasMask =
        node.kind() == NodeKind.ARITHMETIC
            && operands.length == 2
            && operands[1].kind() == NodeKind.CONSTANT
            && operands[0].operands().length > 0;
    int opcode = node.opcode() - (node.type() == 'J' ? 1 : 0);
    long mask = hasMask ? operands[1].value() : 0;
    if (hasMask
        && (opcode == Opcodes.IOR && Long.bitCount(mask) == 1
            || opcode == Opcodes.IAND && Long.bitCount(~mask) == 1)) {
      return Node.arithmetic(
          opcode == Opcodes.IOR ? Opcodes.IAND : Opcodes.IOR,
          operands[0],
          operands[1].withValue(~mask));
    }
    return operands.length == 0 ? node : node.withOperands(operands);
  }

  private boolean isUseful(List<Node> statements, MethodView origin) {
    boolean hasEffect = false;
    for (Node statement : statements) {
      boolean returnsOtherType =
          statement.kind() == NodeKind.RETURN
              && origin.procedure().callee().result() != method.procedure().callee().result();
      if (returnsOtherType
          || !Vocabulary.canMove(statement, origin, method)
          || statement.kind() == NodeKind.CALL && statement.callee().prints()) {
        return false;
      }
      hasEffect |=
          !words.onlyReads(statement, 0)
              || statement.kind() == NodeKind.RETURN && statements.size() > 1
              || statement.kind() == NodeKind.SET_LOCAL
                  && statement.operand(0).operands().length > 0;
    }
    // A call with plain arguments is tried with every choice of arguments anyway.
    Node first = statements.get(0);
    boolean isPlainCall =
        statements.size() == 1
            && first.kind() == NodeKind.CALL
            && words.methodOf(first.callee()) != null
            && first.parts().size() == first.operands().length + 1
            && first.operands().length <= 3;
    return hasEffect && !isPlainCall;
  }

  /** Lines that differ only in the names of their variables are one template. */
  private void addTemplate(List<Node> statements) {
    Map<Long, Node> renamed = new HashMap<>();
    SortedMap<Long, Integer> kinds = new TreeMap<>();
    for (Node statement : statements) {
      for (Node part : statement.parts()) {
        boolean isLocal =
            part.kind() == NodeKind.LOCAL && part.isInteger()
                || part.kind() == NodeKind.SET_LOCAL && part.operand(0).isInteger();
        if (isLocal && !renamed.containsKey(part.value())) {
          renamed.put(part.value(), Node.local(-1 - kinds.size(), 'I'));
          Node value = part.kind() == NodeKind.LOCAL ? part : part.operand(0);
          // Where a line assigns a local before it reads it, the local is only a temporary of that
          // line.
          boolean isTemporary =
              part.kind() == NodeKind.SET_LOCAL
                  && statement != statements.get(statements.size() - 1)
                  && statement.parts().stream()
                      .noneMatch(
                          other -> other.kind() == NodeKind.LOCAL && other.value() == part.value())
                  && statements.stream()
                      .anyMatch(later -> Vocabulary.variablesIn(later).contains(part.value()));
          kinds.put(-1L - kinds.size(), isTemporary ? -1 : words.kindsOf(value));
        }
      }
    }
    List<Node> plain =
        statements.stream()
            .map(statement -> Formula.substitute(statement, renamed).atLine(0))
            .toList();
    boolean isKnown =
        templates.stream()
            .anyMatch(
                known ->
                    known.statements().size() == plain.size()
                        && IntStream.range(0, plain.size())
                            .allMatch(i -> known.statements().get(i).isLike(plain.get(i))));
    if (!isKnown) {
      templates.add(new Template(plain, kinds));
    }
  }
}
