package malloclab.grader.compile.bytecode;

import java.util.ArrayList;
import java.util.List;
import malloclab.grader.model.submission.CodeShape;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Works out a {@link CodeShape}. */
public final class ShapeDigester {
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

  private ShapeDigester() {}

  public static CodeShape of(ClassSet classes) {
    List<MethodNode> all = new ArrayList<>();
    for (ClassNode type : classes.all()) {
      all.addAll(type.methods);
    }
    CodeShape shape = new CodeShape(new long[all.size()], new int[all.size()]);
    for (int i = 0; i < all.size(); i++) {
      long hash = 1;
      for (AbstractInsnNode instruction : all.get(i).instructions) {
        if (instruction.getOpcode() >= 0) {
          hash = mix(mix(hash, instruction.getOpcode()), operand(classes, instruction));
          shape.sizes()[i]++;
        }
      }
      shape.methods()[i] = hash;
    }
    return shape;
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
