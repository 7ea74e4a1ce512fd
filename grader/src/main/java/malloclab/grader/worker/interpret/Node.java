package malloclab.grader.worker.interpret;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An expression or a statement. Nodes never change, so an edited method shares most of them with
 * the original.
 *
 * @param type as in a descriptor: I, J, F or D, or A for any object, or V for no value
 */
public record Node(
    NodeKind kind,
    char type,
    int opcode,
    long value,
    @Nullable Object target,
    Node[] operands,
    int line) {
  private static final Node[] NONE = {};

  public static Node number(long value) {
    return new Node(NodeKind.CONSTANT, value == (int) value ? 'I' : 'J', 0, value, null, NONE, 0);
  }

  public static Node local(int slot, char type) {
    return new Node(NodeKind.LOCAL, type, 0, slot, null, NONE, 0);
  }

  public static Node label(int number) {
    return new Node(NodeKind.LABEL, 'V', 0, number, null, NONE, 0);
  }

  public static Node jump(int opcode, int label, int line, Node... operands) {
    return new Node(NodeKind.JUMP, 'V', opcode, label, null, operands, line);
  }

  public static Node call(Callee callee, int line, Node... arguments) {
    return new Node(NodeKind.CALL, callee.result(), 0, 0, callee, arguments, line);
  }

  public static Node of(NodeKind kind, char type, int line, Node... operands) {
    return new Node(kind, type, 0, 0, null, operands, line);
  }

  /** Applies an instruction for ints, such as IADD, to two ints or longs. */
  public static Node arithmetic(int intOpcode, Node left, Node right) {
    boolean isLong = left.type == 'J' || right.type == 'J';
    return new Node(
        NodeKind.ARITHMETIC,
        isLong ? 'J' : 'I',
        isLong ? intOpcode + 1 : intOpcode,
        0,
        null,
        new Node[] {left, right},
        0);
  }

  /** The statement that gives this local, field or element a new value. */
  public Node assigning(Node newValue, int atLine) {
    NodeKind set =
        kind == NodeKind.LOCAL
            ? NodeKind.SET_LOCAL
            : kind == NodeKind.FIELD ? NodeKind.SET_FIELD : NodeKind.SET_ELEMENT;
    Node[] all = Arrays.copyOf(operands, operands.length + 1);
    all[operands.length] = newValue;
    return new Node(set, 'V', 0, value, target, all, atLine);
  }

  public Node operand(int index) {
    return operands[index];
  }

  public Node lastOperand() {
    return operands[operands.length - 1];
  }

  public Node withOperands(Node... others) {
    return new Node(kind, type, opcode, value, target, others, line);
  }

  public Node withOperand(int index, Node other) {
    Node[] others = operands.clone();
    others[index] = other;
    return withOperands(others);
  }

  public Node withOpcode(int other) {
    return new Node(kind, type, other, value, target, operands, line);
  }

  public Node withValue(long other) {
    return new Node(kind, type, opcode, other, target, operands, line);
  }

  public Node atLine(int other) {
    return new Node(kind, type, opcode, value, target, operands, other);
  }

  public Callee callee() {
    return (Callee) Objects.requireNonNull(target);
  }

  public Field field() {
    return (Field) Objects.requireNonNull(target);
  }

  public boolean isInteger() {
    return type == 'I' || type == 'J';
  }

  public boolean isConditional() {
    return kind == NodeKind.JUMP && operands.length > 0;
  }

  /** Whether the next statement can run after this one. */
  public boolean fallsThrough() {
    return kind != NodeKind.RETURN
        && kind != NodeKind.THROW
        && (kind != NodeKind.JUMP || isConditional());
  }

  /** This and all that is inside it. */
  public List<Node> parts() {
    List<Node> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      Collections.addAll(all, all.get(i).operands);
    }
    return all;
  }

  /** Whether two nodes do the same, whatever their lines. */
  public boolean isLike(Node other) {
    if (!hasHeadOf(other)) {
      return false;
    }
    for (int i = 0; i < operands.length; i++) {
      if (!operands[i].isLike(other.operands[i])) {
        return false;
      }
    }
    return true;
  }

  /** The same, without looking into the operands. */
  public boolean hasHeadOf(Node other) {
    return kind == other.kind
        && opcode == other.opcode
        && value == other.value
        && target == other.target
        && operands.length == other.operands.length;
  }
}
