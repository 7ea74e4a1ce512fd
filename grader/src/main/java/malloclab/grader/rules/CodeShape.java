package malloclab.grader.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * What code does, blind to names, comments, layout and the order of methods.
 *
 * @param methods a digest of each method
 * @param sizes the number of instructions in each
 */
public record CodeShape(long[] methods, int[] sizes) {
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

  /** Shorter methods, such as one that reads a header, are the same in unrelated allocators. */
  private static final int DISTINCTIVE_SIZE = 16;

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
          shape.sizes[i]++;
        }
      }
      shape.methods[i] = hash;
    }
    return shape;
  }

  /** Equal for code that differs only in names, comments and layout. */
  public long digest() {
    long sum = 0;
    for (long method : methods) {
      sum += method;
    }
    return sum;
  }

  /** The share of this code, from 0 to 1, whose methods are also in the other. */
  public double shareFoundIn(CodeShape other) {
    long[] theirs = other.methods.clone();
    Arrays.sort(theirs);
    double total = 0;
    double found = 0;
    for (int i = 0; i < methods.length; i++) {
      if (sizes[i] >= DISTINCTIVE_SIZE) {
        total += sizes[i];
        found += Arrays.binarySearch(theirs, methods[i]) >= 0 ? sizes[i] : 0;
      }
    }
    return total == 0 ? 0 : found / total;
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
