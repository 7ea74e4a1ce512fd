package malloclab.grader.worker.interpret;

import java.lang.reflect.Array;
import java.util.Objects;
import malloclab.Heap;
import malloclab.grader.worker.runtime.c.CMemory;
import malloclab.grader.worker.runtime.c.CPointers;
import org.jspecify.annotations.Nullable;

/** Runs a program's methods on its real objects. Calls to anything else go to the JVM. */
public final class Interpreter {
  private static final int MOST_DEPTH = 200;

  /** Ends a call that has run too many statements. */
  private static final class TooLong extends Error {
    private static final long serialVersionUID = 1;

    TooLong() {
      super("the call does not end", null, false, false);
    }
  }

  private static final TooLong TOO_LONG = new TooLong();

  private record Locals(long[] numbers, @Nullable Object[] objects) {}

  private record ArrayElement(Object array, int index) {}

  private final ProgramCode code;
  private @Nullable Witness witness;
  private long statements;
  private long limit;
  private int depth;

  /** The result of the last call that gave an object. */
  private @Nullable Object returned;

  public Interpreter(ProgramCode code) {
    this.code = code;
  }

  public void setWitness(@Nullable Witness newWitness) {
    witness = newWitness;
  }

  /** How many statements it has run in all. This is the same on every machine. */
  public long statements() {
    return statements;
  }

  /**
   * Evaluates a call whose operands are constants. It throws if the call runs over so many
   * statements.
   */
  public long run(Node call, long mostStatements) throws Throwable {
    limit = statements + mostStatements;
    depth = 0;
    return call(call, new Locals(new long[0], new Object[0]));
  }

  private long execute(Body body, Locals locals) throws Throwable {
    for (int next = 0; ; next++) {
      Node statement = body.get(next);
      if (++statements > limit) {
        throw TOO_LONG;
      }
      if (witness != null) {
        witness.running(statement, locals.numbers());
      }
      switch (statement.kind()) {
        case LABEL -> {}
        case JUMP ->
            next =
                !statement.isConditional() || holds(statement, locals)
                    ? body.indexOf(statement.value()) - 1
                    : next;
        case CALL -> call(statement, locals);
        case RETURN -> {
          if (statement.operands().length > 0 && statement.operand(0).type() == 'A') {
            returned = object(statement.operand(0), locals);
            return 0;
          }
          return statement.operands().length == 0 ? 0 : number(statement.operand(0), locals);
        }
        case THROW ->
            throw (Throwable) Objects.requireNonNull(object(statement.operand(0), locals));
        case SET_LOCAL -> setLocal(statement, locals);
        default -> store(statement, locals);
      }
    }
  }

  private boolean holds(Node jump, Locals locals) throws Throwable {
    return jump.operand(0).type() == 'A'
        ? Numbers.holds(
            jump.opcode(),
            object(jump.operand(0), locals) == object(jump.operand(1), locals) ? 0 : 1,
            0)
        : Numbers.holds(
            jump.opcode(), number(jump.operand(0), locals), number(jump.operand(1), locals));
  }

  private void setLocal(Node statement, Locals locals) throws Throwable {
    int slot = (int) statement.value();
    if (statement.operand(0).type() == 'A') {
      locals.objects()[slot] = object(statement.operand(0), locals);
    } else {
      locals.numbers()[slot] = number(statement.operand(0), locals);
    }
    if (witness != null) {
      witness.wrote(slot);
    }
  }

  private void store(Node statement, Locals locals) throws Throwable {
    Object holder = statement.operands().length > 1 ? object(statement.operand(0), locals) : null;
    if (statement.kind() == NodeKind.SET_FIELD) {
      statement
          .field()
          .set(holder, boxed(statement.lastOperand(), statement.field().getType(), locals));
      if (witness != null) {
        witness.wrote(statement.field());
      }
      return;
    }
    Object array = Objects.requireNonNull(holder);
    int index = (int) number(statement.operand(1), locals);
    Array.set(
        array, index, boxed(statement.lastOperand(), array.getClass().getComponentType(), locals));
    if (witness != null) {
      witness.wrote(new ArrayElement(array, index));
    }
  }

  private @Nullable Object boxed(Node value, Class<?> type, Locals locals) throws Throwable {
    return type.isPrimitive() ? Numbers.box(type, number(value, locals)) : object(value, locals);
  }

  private long number(Node node, Locals locals) throws Throwable {
    NodeKind kind = node.kind();
    long value;
    if (kind == NodeKind.LOCAL) {
      value = locals.numbers()[(int) node.value()];
    } else if (kind == NodeKind.CONSTANT) {
      value = node.value();
    } else if (kind == NodeKind.ARITHMETIC) {
      Node[] operands = node.operands();
      value =
          Numbers.compute(
              node.opcode(),
              number(operands[0], locals),
              operands.length > 1 ? number(operands[1], locals) : 0);
    } else {
      value = kind == NodeKind.CALL ? call(node, locals) : Numbers.unbox(fetch(node, locals));
    }
    if (witness != null) {
      witness.evaluated(node, value);
      if (kind == NodeKind.LOCAL) {
        witness.read((int) node.value());
      }
    }
    return value;
  }

  private @Nullable Object object(Node node, Locals locals) throws Throwable {
    if (node.kind() == NodeKind.LOCAL) {
      return locals.objects()[(int) node.value()];
    }
    if (node.kind() == NodeKind.CALL) {
      call(node, locals);
      return returned;
    }
    return node.kind() == NodeKind.CONSTANT ? node.target() : fetch(node, locals);
  }

  private @Nullable Object fetch(Node node, Locals locals) throws Throwable {
    if (node.kind() == NodeKind.NEW_ARRAY) {
      int length = (int) number(node.operand(0), locals);
      statements += Math.max(0, length) / Long.BYTES;
      if (statements > limit) {
        throw TOO_LONG;
      }
      return Array.newInstance((Class<?>) node.target(), length);
    }
    Object holder = node.operands().length > 0 ? object(node.operand(0), locals) : null;
    if (node.kind() == NodeKind.FIELD) {
      if (witness != null && node.type() != 'A') {
        witness.read(node.field());
      }
      return node.field().get(holder);
    }
    if (node.kind() == NodeKind.INSTANCE_OF) {
      return ((Class<?>) Objects.requireNonNull(node.target())).isInstance(holder);
    }
    Object array = Objects.requireNonNull(holder);
    if (node.kind() == NodeKind.ARRAY_LENGTH) {
      return Array.getLength(array);
    }
    int index = (int) number(node.operand(1), locals);
    if (witness != null) {
      witness.read(new ArrayElement(array, index));
    }
    return Array.get(array, index);
  }

  private long call(Node node, Locals locals) throws Throwable {
    Callee callee = node.callee();
    Object receiver =
        callee.hasReceiver() ? Objects.requireNonNull(object(node.operand(0), locals)) : null;
    if (callee.shortcut() != Callee.Shortcut.NONE) {
      return takeShortcut(node, receiver == null ? this : receiver, locals);
    }
    Procedure procedure = callee.resolve(code, receiver);
    Body body = procedure == null ? null : procedure.body(code);
    if (procedure == null || body == null) {
      return callJvm(node, receiver, locals);
    }
    Locals inner = new Locals(new long[body.slots()], new Object[body.slots()]);
    char[] types = callee.parameters();
    for (int i = 0, slot = 0;
        i < types.length;
        slot += types[i] == 'J' || types[i] == 'D' ? 2 : 1, i++) {
      if (types[i] != 'A') {
        inner.numbers()[slot] = number(node.operand(i), locals);
      } else {
        inner.objects()[slot] =
            i == 0 && receiver != null ? receiver : object(node.operand(i), locals);
      }
    }
    if (++depth > MOST_DEPTH) {
      throw TOO_LONG;
    }
    if (witness != null) {
      witness.entered(procedure);
    }
    long result = execute(body, inner);
    depth--;
    if (witness != null) {
      witness.left();
    }
    return result;
  }

  private long callJvm(Node node, @Nullable Object receiver, Locals locals) throws Throwable {
    char[] types = node.callee().parameters();
    @Nullable Object[] values = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      values[i] =
          i == 0 && receiver != null
              ? receiver
              : types[i] == 'A'
                  ? object(node.operand(i), locals)
                  : (Object) number(node.operand(i), locals);
    }
    returned = node.callee().invoke(values);
    return node.type() == 'A' ? 0 : Numbers.unbox(returned);
  }

  private long takeShortcut(Node node, Object receiver, Locals locals) throws Throwable {
    Callee.Shortcut shortcut = node.callee().shortcut();
    if (shortcut == Callee.Shortcut.PRINT) {
      returned = receiver;
      return 0;
    }
    int first = node.callee().hasReceiver() ? 1 : 0;
    long a = number(node.operand(first), locals);
    long b = node.operands().length > first + 1 ? number(node.operand(first + 1), locals) : 0;
    switch (shortcut) {
      case PUT_INT -> ((Heap) receiver).putInt((int) a, (int) b);
      case C_PUT_INT -> ((CMemory) receiver).putInt((int) a, (int) b);
      case C_PUT_LONG -> ((CMemory) receiver).putLong((int) a, b);
      default -> {}
    }
    return switch (shortcut) {
      case GET_INT -> ((Heap) receiver).getInt((int) a);
      case C_GET_INT -> ((CMemory) receiver).getInt((int) a);
      case C_GET_LONG -> ((CMemory) receiver).getLong((int) a);
      case NARROW -> CPointers.narrow(a);
      case MAX -> Math.max(a, b);
      case MIN -> Math.min(a, b);
      default -> 0;
    };
  }
}
