package malloclab.grader.compile.bytecode;

import java.util.Collections;
import java.util.List;
import malloclab.CircularLists;
import malloclab.FreeLists;
import malloclab.FreeTrees;
import malloclab.Layout;
import malloclab.Walker;
import malloclab.grader.compile.bytecode.ClassSet.Use;
import malloclab.grader.compile.bytecode.ReachableCode.OwnMethod;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Tells whether {@code layout()}, or what it returns, might change the allocator. Statistics and
 * pictures call it, and a run that makes those must not get another mark than one that does not.
 */
public final class LayoutEffects {
  private static final String LAYOUT = Type.getInternalName(Layout.class);
  private static final List<String> PARTS =
      List.of(
          Type.getInternalName(Walker.class),
          Type.getInternalName(FreeLists.class),
          Type.getInternalName(CircularLists.class),
          Type.getInternalName(FreeTrees.class));

  private LayoutEffects() {}

  public static boolean arePossible(ClassSet classes, String main) {
    ReachableCode code = new ReachableCode(classes);
    code.assumeInitialised(main);
    code.call(new Use(main, "layout", "()L" + LAYOUT + ";"));
    for (ClassNode type : classes.all()) {
      if (!Collections.disjoint(classes.supertypes(type.name), PARTS)) {
        code.addCallbacks(type.name);
      }
    }
    for (OwnMethod own : code.methods()) {
      for (AbstractInsnNode instruction : own.method().instructions) {
        if (hasEffect(instruction, own, classes)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean hasEffect(AbstractInsnNode instruction, OwnMethod own, ClassSet classes) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field) {
      boolean setsUpNewObject =
          own.method().name.equals("<init>") && field.owner.equals(own.type().name);
      return opcode == Opcodes.PUTSTATIC || opcode == Opcodes.PUTFIELD && !setsUpNewObject;
    }
    if (instruction instanceof MethodInsnNode call) {
      boolean makesPlainObject = call.name.equals("<init>") && call.owner.startsWith("java/lang/");
      return !makesPlainObject && !call.owner.equals(LAYOUT) && classes.mayRunLibraryCode(call);
    }
    return opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE;
  }
}
