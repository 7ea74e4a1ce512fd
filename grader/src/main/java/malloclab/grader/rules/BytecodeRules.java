package malloclab.grader.rules;

import java.util.List;
import malloclab.grader.result.Fault;
import malloclab.grader.result.FaultException;
import malloclab.grader.result.FaultKind;
import malloclab.grader.result.Frame;
import malloclab.grader.rules.ClassSet.Use;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Refuses, before any of it runs, code that could reach outside the allocator. */
public final class BytecodeRules {
  /** Words in a refused name, and what they mean, for the message alone. First match wins. */
  private static final List<List<String>> TOPICS =
      List.of(
          List.of("the reference allocators", "malloclab/allocators/"),
          List.of("the grader's own classes", "malloclab/"),
          List.of("exit", ".exit", ".halt"),
          List.of("native code", ".load", "/foreign/", "sun/"),
          List.of("clocks", "nanoTime", "currentTime", "java/time/", "/Date", "Calendar"),
          List.of("the network", "java/net/"),
          List.of("class loading", "ClassLoader", "forName", "ServiceLoader"),
          List.of("reflection", "/reflect/", "/invoke/", "java/lang/Class", "StackWalker"),
          List.of("processes", "Process", "Runtime"),
          List.of("threads", "Thread", "/concurrent/", "Timer"),
          List.of("files", "java/io/", "java/nio/file", "java/nio/channels", "Scanner"),
          List.of("the environment", "getenv", "Propert"));

  private final ClassSet classes;
  private final ClassNode type;

  private BytecodeRules(ClassSet classes, ClassNode type) {
    this.classes = classes;
    this.type = type;
  }

  /** Refuses a class that would pose as one of the grader's or the JDK's. */
  public static void checkPackages(ClassSet classes) {
    for (ClassNode type : classes.all()) {
      String packageName = dotted(type.name.substring(0, Math.max(0, type.name.lastIndexOf('/'))));
      if (AllowList.isReserved(packageName)) {
        throw broken(
            dotted(type.name) + " is declared in package " + packageName + ", which is reserved",
            firstLine(type),
            "remove the package line, or choose a package of your own");
      }
    }
  }

  public static void check(ClassSet classes) {
    for (ClassNode type : classes.all()) {
      BytecodeRules rules = new BytecodeRules(classes, type);
      rules.checkSupertype(type.superName);
      type.interfaces.forEach(rules::checkSupertype);
      type.methods.forEach(rules::checkMethod);
    }
  }

  private void checkSupertype(String name) {
    if (classes.get(name) == null && !AllowList.allowsSupertype(name)) {
      throw broken(
          dotted(type.name) + " may not extend or implement " + dotted(name) + topic(name),
          firstLine(type),
          "keep your data in the heap, and use plain classes, records and enums");
    }
  }

  private void checkMethod(MethodNode method) {
    String name = dotted(type.name) + "." + method.name;
    if ((method.access & Opcodes.ACC_NATIVE) != 0) {
      throw broken(
          name + " is native code, which is not allowed", firstLine(type), "write it in Java");
    }
    if (method.name.equals("finalize") && method.desc.equals("()V")) {
      Frame frame =
          method.instructions.size() == 0
              ? firstLine(type)
              : ClassSet.frame(type, method.instructions.getFirst());
      throw broken(name + " is a finalizer, which is not allowed", frame, "rename or remove it");
    }
    for (AbstractInsnNode instruction : method.instructions) {
      for (Use use : ClassSet.uses(instruction)) {
        if (!classes.isOwn(use)) {
          checkForeign(use, instruction);
        }
      }
    }
  }

  private void checkForeign(Use use, AbstractInsnNode instruction) {
    String refusal = AllowList.refusal(use.owner(), use.name(), use.descriptor());
    // What a student's class inherits comes from a supertype that was itself allowed.
    boolean allowed =
        classes.get(use.owner()) != null
            ? refusal.isEmpty()
            : use.name().isEmpty()
                ? AllowList.allowsClass(use.owner())
                : AllowList.allowsMember(use.owner(), use.name(), use.descriptor());
    if (allowed) {
      return;
    }
    String member = use.name().isEmpty() || use.name().equals("<init>") ? "" : "." + use.name();
    Frame frame = ClassSet.frame(type, instruction);
    throw broken(
        frame
            + " uses "
            + dotted(use.owner())
            + member
            + ", which is not allowed"
            + (refusal.isEmpty() ? topic(use.owner() + member) : " (" + refusal + ")"),
        frame,
        refusal.startsWith("unseeded")
            ? "runs must repeat exactly; use new Random(seed)"
            : "an allocator may compute, print, and use its Heap; put anything else in a test");
  }

  private static String topic(String name) {
    for (List<String> topic : TOPICS) {
      if (topic.stream().skip(1).anyMatch(name::contains)) {
        return " (" + topic.get(0) + ")";
      }
    }
    return "";
  }

  /** Class files give no line for a declaration, but a default constructor has its class's. */
  private static Frame firstLine(ClassNode type) {
    int line = Integer.MAX_VALUE;
    for (MethodNode method : type.methods) {
      if (method.instructions.size() > 0) {
        line = Math.min(line, ClassSet.line(method.instructions.getFirst()));
      }
    }
    return new Frame(String.valueOf(type.sourceFile), line == Integer.MAX_VALUE ? 1 : line);
  }

  private static String dotted(String name) {
    return name.replace('/', '.');
  }

  private static FaultException broken(String message, Frame frame, String help) {
    return new FaultException(
        Fault.of(FaultKind.RULE, message).blaming(List.of(frame)).helping(help));
  }
}
