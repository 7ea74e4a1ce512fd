package malloclab.grader.compile.bytecode;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import malloclab.grader.compile.bytecode.ClassSet.Use;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The methods that might run once some have. A call is taken to reach every method of its name and
 * type.
 */
final class ReachableCode {
  private final ClassSet classes;
  private final Map<String, List<OwnMethod>> bySignature = new HashMap<>();
  private final Set<String> initialised = new HashSet<>();
  private final Set<String> instantiated = new HashSet<>();
  private final Set<String> ignored = new HashSet<>();
  private final Set<MethodNode> seen = new HashSet<>();
  private final List<OwnMethod> found = new ArrayList<>();

  /** A method of the student's. */
  record OwnMethod(ClassNode type, MethodNode method) {}

  ReachableCode(ClassSet classes) {
    this.classes = classes;
    for (ClassNode type : classes.all()) {
      for (MethodNode method : type.methods) {
        bySignature
            .computeIfAbsent(method.name + method.desc, signature -> new ArrayList<>())
            .add(new OwnMethod(type, method));
      }
    }
  }

  /** The methods that the allocator of this class may run. */
  static List<OwnMethod> ofAllocator(ClassSet classes, String main) {
    ReachableCode code = new ReachableCode(classes);
    code.call(new Use(main, "<init>", "()V"));
    return code.methods();
  }

  /** Leaves out the static initialisers of a class and its supertypes, which have run already. */
  void assumeInitialised(String name) {
    initialised.addAll(classes.supertypes(name));
  }

  /** Takes it that the grader does not call the methods of these names. */
  void ignoreCallbacks(Set<String> names) {
    ignored.addAll(names);
  }

  void call(Use use) {
    for (String name : classes.supertypes(use.owner())) {
      if (initialised.add(name)) {
        addDeclared(name, "<clinit>", "()V");
      }
    }
    if (use.name().equals("<init>")) {
      addDeclared(use.owner(), use.name(), use.descriptor());
      addCallbacks(use.owner());
    } else {
      for (OwnMethod method : bySignature.getOrDefault(use.name() + use.descriptor(), List.of())) {
        add(method);
      }
    }
  }

  /** Adds the methods by which the grader or the JDK may call an object of this class. */
  void addCallbacks(String className) {
    if (classes.get(className) == null || !instantiated.add(className)) {
      return;
    }
    Set<String> inherited = new HashSet<>();
    for (String name : classes.supertypes(className)) {
      inherited.addAll(classes.get(name) == null ? publicMethodsOf(name) : List.of());
    }
    for (String name : classes.supertypes(className)) {
      ClassNode type = classes.get(name);
      for (MethodNode method : type == null ? List.<MethodNode>of() : type.methods) {
        if (type != null && inherited.contains(method.name) && !ignored.contains(method.name)) {
          add(new OwnMethod(type, method));
        }
      }
    }
  }

  /** All that was added, and all that it leads to. */
  List<OwnMethod> methods() {
    for (int i = 0; i < found.size(); i++) {
      for (AbstractInsnNode instruction : found.get(i).method().instructions) {
        for (Use use : ClassSet.uses(instruction)) {
          call(use);
        }
        if (instruction instanceof InvokeDynamicInsnNode lambda
            && Type.getReturnType(lambda.desc).getSort() == Type.OBJECT) {
          addCallbacks(Type.getReturnType(lambda.desc).getInternalName());
        }
      }
    }
    return found;
  }

  private void addDeclared(String owner, String name, String descriptor) {
    ClassNode type = classes.get(owner);
    MethodNode method = type == null ? null : classes.declared(type, name, descriptor);
    if (type != null && method != null) {
      add(new OwnMethod(type, method));
    }
  }

  private void add(OwnMethod method) {
    if (seen.add(method.method())) {
      found.add(method);
    }
  }

  private static List<String> publicMethodsOf(String foreignClass) {
    List<String> names = new ArrayList<>();
    try {
      for (Method method :
          Class.forName(ClassSet.dotted(foreignClass), false, ReachableCode.class.getClassLoader())
              .getMethods()) {
        names.add(method.getName());
      }
      return names;
    } catch (ClassNotFoundException | LinkageError e) {
      // Such a class is not an allowed supertype, so no object of it is ever made.
      return List.of();
    }
  }
}
