package malloclab.grader.rules;

import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A digest of what code does, blind to names, comments, layout and the order of methods. */
public final class CodeShape {
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

  private CodeShape() {}

  public static long digest(ClassSet classes) {
    long sum = 0;
    for (ClassNode type : classes.all()) {
      for (MethodNode method : type.methods) {
        long hash = 1;
        for (AbstractInsnNode instruction : method.instructions) {
          if (instruction.getOpcode() >= 0) {
            hash = mix(mix(hash, instruction.getOpcode()), operand(classes, instruction));
          }
        }
        sum += hash;
      }
    }
    return sum;
  }

  private static int operand(ClassSet classes, AbstractInsnNode instruction) {
    if (instruction instanceof IntInsnNode number) {
      return number.operand;
    } else if (instruction instanceof VarInsnNode variable) {
      return variable.var;
    } else if (instruction instanceof IincInsnNode increment) {
      return increment.incr;
    } else if (instruction instanceof LdcInsnNode constant
        && constant.cst instanceof Number value) {
      return value.hashCode();
    } else if (instruction instanceof MethodInsnNode call && classes.get(call.owner) == null) {
      return call.name.hashCode();
    }
    return 0;
  }

  private static long mix(long hash, int value) {
    return Long.rotateLeft((hash ^ value) * MULTIPLIER, 29);
  }
}
