package malloclab.grader.compile.c.translate;

import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import malloclab.grader.compile.c.translate.Action.GetLocal;
import malloclab.grader.compile.c.translate.Action.Jump;
import malloclab.grader.compile.c.translate.Action.JumpTable;
import malloclab.grader.compile.c.translate.Action.SetLocal;
import malloclab.grader.compile.c.translate.Action.Target;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Gives a JVM slot to each local that a function still uses. */
final class LocalSlots {
  private final Routine routine;
  private final MethodVisitor out;
  private final int[] slots;
  private int next;

  LocalSlots(Routine routine, MethodVisitor out) {
    this.routine = routine;
    this.out = out;
    this.slots = new int[routine.locals().size()];
    Arrays.fill(slots, -1);
    for (int i = 0; i < routine.signature().parameters().size(); i++) {
      slotOf(i);
    }
  }

  void load(int local) {
    out.visitVarInsn(typeOf(local).getOpcode(ILOAD), slotOf(local));
  }

  void store(int local) {
    out.visitVarInsn(typeOf(local).getOpcode(ISTORE), slotOf(local));
  }

  /** Sets to zero each local that might be read before it is assigned. */
  void initialise(Bytecode code) {
    BitSet always = new BitSet();
    always.set(0, routine.signature().parameters().size());
    BitSet sinceTarget = new BitSet();
    boolean hasJumped = false;
    for (Expr statement : routine.statements()) {
      List<Expr> parts = new ArrayList<>();
      statement.collect(parts);
      for (Expr part : parts) {
        if (part.action() instanceof GetLocal get
            && !always.get(get.index())
            && !sinceTarget.get(get.index())) {
          code.push(part.type(), 0);
          store(get.index());
          always.set(get.index());
        }
      }
      Action action = statement.action();
      hasJumped |= action instanceof Jump || action instanceof JumpTable;
      if (action instanceof SetLocal set) {
        (hasJumped ? sinceTarget : always).set(set.index());
      } else if (action instanceof Target) {
        sinceTarget.clear();
      }
    }
  }

  private int slotOf(int local) {
    if (slots[local] < 0) {
      slots[local] = next;
      next += typeOf(local).getSize();
    }
    return slots[local];
  }

  private Type typeOf(int local) {
    return Bytecode.typeOf(routine.locals().get(local));
  }
}
