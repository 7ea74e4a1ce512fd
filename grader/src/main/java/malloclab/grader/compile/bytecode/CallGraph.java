package malloclab.grader.compile.bytecode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import malloclab.grader.compile.bytecode.ReachableCode.OwnMethod;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds code that repeats without a backward jump: recursion, and loops that the JDK runs. */
final class CallGraph {
  private final ClassSet classes;
  private final Map<String, List<ClassNode>> declarers = new HashMap<>();
  private final Map<String, Set<String>> lambdasByInterfaceMethod = new HashMap<>();
  private final Set<String> lambdas = new HashSet<>();

  /** A class may implement an interface with a method that it inherits from an unrelated class. */
  private final Map<String, Set<String>> sharingASubclass = new HashMap<>();

  private final Map<String, Set<String>> callees = new HashMap<>();
  private final Map<String, Set<String>> reachable = new HashMap<>();
  private final boolean handsCodeToJdk;

  /** {@code running} holds the methods that the allocator may run. */
  CallGraph(ClassSet classes, List<OwnMethod> running) {
    this.classes = classes;
    for (ClassNode type : classes.all()) {
      Set<String> supertypes = classes.supertypes(type.name);
      for (String name : supertypes) {
        sharingASubclass.computeIfAbsent(name, key -> new HashSet<>()).addAll(supertypes);
      }
      for (MethodNode method : type.methods) {
        declarers.computeIfAbsent(method.name + method.desc, key -> new ArrayList<>()).add(type);
        method.instructions.forEach(this::noteLambda);
      }
    }
    for (ClassNode type : classes.all()) {
      for (MethodNode method : type.methods) {
        Set<String> called = new HashSet<>();
        for (AbstractInsnNode instruction : method.instructions) {
          if (instruction instanceof MethodInsnNode call) {
            called.addAll(targets(call));
          }
        }
        callees.put(id(type, method), called);
      }
    }
    handsCodeToJdk = hasJdkLoop(running);
  }

  private boolean hasJdkLoop(List<OwnMethod> running) {
    for (OwnMethod own : running) {
      for (AbstractInsnNode instruction : own.method().instructions) {
        if (instruction instanceof MethodInsnNode call && isJdkLoop(call)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a call can lead back to the method that makes it. */
  boolean isRecursive(ClassNode type, MethodNode caller, MethodInsnNode call) {
    for (String target : targets(call)) {
      if (reachable.computeIfAbsent(target, this::reachableFrom).contains(id(type, caller))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a stream or a forEach may call a method once for each element. */
  boolean isLoopBody(ClassNode type, MethodNode method) {
    if (!handsCodeToJdk || method.name.startsWith("<")) {
      return false;
    }
    return lambdas.contains(id(type, method))
        || (method.access & Opcodes.ACC_PUBLIC) != 0
            && type.interfaces.stream().anyMatch(name -> name.startsWith("java/util/"));
  }

  private boolean isJdkLoop(MethodInsnNode call) {
    return call.owner.startsWith("java/")
        && (call.owner.startsWith("java/util/stream/")
            || call.desc.contains("java/util/function/"));
  }

  private void noteLambda(AbstractInsnNode instruction) {
    if (instruction instanceof InvokeDynamicInsnNode dynamic) {
      for (Object argument : dynamic.bsmArgs) {
        if (argument instanceof Handle body) {
          String id = body.getOwner() + "." + body.getName() + body.getDesc();
          lambdas.add(id);
          lambdasByInterfaceMethod.computeIfAbsent(dynamic.name, key -> new HashSet<>()).add(id);
        }
      }
    }
  }

  /** Every method of the student's that a call might run. */
  private Set<String> targets(MethodInsnNode call) {
    Set<String> targets = new HashSet<>();
    int opcode = call.getOpcode();
    if (opcode == Opcodes.INVOKEINTERFACE) {
      targets.addAll(lambdasByInterfaceMethod.getOrDefault(call.name, Set.of()));
    }
    boolean virtual = opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE;
    for (ClassNode type : declarers.getOrDefault(call.name + call.desc, List.of())) {
      if (classes.supertypes(call.owner).contains(type.name)
          || virtual && sharingASubclass.getOrDefault(type.name, Set.of()).contains(call.owner)) {
        targets.add(type.name + "." + call.name + call.desc);
      }
    }
    return targets;
  }

  private Set<String> reachableFrom(String start) {
    Set<String> seen = new HashSet<>(Set.of(start));
    Deque<String> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      for (String callee : callees.getOrDefault(pending.pop(), Set.of())) {
        if (seen.add(callee)) {
          pending.push(callee);
        }
      }
    }
    return seen;
  }

  private static String id(ClassNode type, MethodNode method) {
    return type.name + "." + method.name + method.desc;
  }
}
