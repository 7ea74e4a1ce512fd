package malloclab.grader.compile.bytecode;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import malloclab.grader.compile.bytecode.ClassSet.Use;
import malloclab.grader.compile.bytecode.ReachableCode.OwnMethod;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the calls that may run a method of the JDK which is not among the {@link CheapCalls}. */
final class CostlyCalls {
  /** The names of the interface methods behind which a method reference hides such a method. */
  private final Set<String> hiding = new HashSet<>();

  CostlyCalls(List<OwnMethod> reachable) {
    for (OwnMethod own : reachable) {
      for (AbstractInsnNode instruction : own.method().instructions) {
        if (instruction instanceof InvokeDynamicInsnNode lambda && refersToCostlyMethod(lambda)) {
          hiding.add(lambda.name);
        }
      }
    }
  }

  boolean includes(MethodInsnNode call) {
    return call.getOpcode() == Opcodes.INVOKEINTERFACE && hiding.contains(call.name)
        || isCostly(ClassSet.uses(call).get(0));
  }

  private static boolean refersToCostlyMethod(InvokeDynamicInsnNode lambda) {
    for (Object argument : lambda.bsmArgs) {
      if (argument instanceof Handle body
          && body.getTag() >= Opcodes.H_INVOKEVIRTUAL
          && isCostly(new Use(body.getOwner(), body.getName(), body.getDesc()))) {
        return true;
      }
    }
    return false;
  }

  /** A student's class can inherit no large work from the JDK, since it may not be a collection. */
  private static boolean isCostly(Use method) {
    return method.owner().startsWith("java/") && !CheapCalls.includes(method);
  }
}
