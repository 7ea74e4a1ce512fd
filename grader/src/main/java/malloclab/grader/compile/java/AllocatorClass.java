package malloclab.grader.compile.java;

import java.util.ArrayList;
import java.util.List;
import malloclab.MmAllocator;
import malloclab.grader.compile.bytecode.ClassSet;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultException;
import malloclab.grader.model.result.FaultKind;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Finds the allocator among the classes of one compilation. */
final class AllocatorClass {
  /** If an allocator has this name, it is the one. */
  static final String USUAL_NAME = "Mm";

  private static final String INTERFACE = Type.getInternalName(MmAllocator.class);

  private AllocatorClass() {}

  /** The allocator, or a {@link FaultException}. Those in the first file come before all others. */
  static ClassNode of(Compilation compilation) {
    ClassSet classes = compilation.classes();
    List<ClassNode> all = implementations(classes);
    if (all.isEmpty()) {
      throw refusal(
          "no class implements malloclab.MmAllocator", "Declare one, as the starter does.");
    }
    List<ClassNode> runnable = runnable(classes);
    if (runnable.isEmpty()) {
      throw refusal(
          ClassSet.dotted(all.get(0).name) + " has no constructor without arguments",
          "Remove the parameters of the constructor. You get the heap in init(heap).");
    }
    List<ClassNode> inEntry = inEntry(compilation);
    return choose(inEntry.isEmpty() ? runnable : inEntry, classes);
  }

  /** The allocators that the first file declares, and that the grader can make. */
  static List<ClassNode> inEntry(Compilation compilation) {
    List<ClassNode> found = runnable(compilation.classes());
    found.removeIf(type -> !compilation.entryClasses().contains(type.name));
    return found;
  }

  private static List<ClassNode> runnable(ClassSet classes) {
    List<ClassNode> found = implementations(classes);
    found.removeIf(type -> classes.declared(type, "<init>", "()V") == null);
    return found;
  }

  private static List<ClassNode> implementations(ClassSet classes) {
    List<ClassNode> found = new ArrayList<>();
    for (ClassNode type : classes.all()) {
      boolean concrete = (type.access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_INTERFACE)) == 0;
      if (concrete && classes.supertypes(type.name).contains(INTERFACE)) {
        found.add(type);
      }
    }
    return found;
  }

  private static ClassNode choose(List<ClassNode> candidates, ClassSet classes) {
    List<ClassNode> best = new ArrayList<>();
    int bestRank = -1;
    for (ClassNode type : candidates) {
      int rank = rank(type, candidates, classes);
      if (rank > bestRank) {
        best.clear();
        bestRank = rank;
      }
      if (rank == bestRank) {
        best.add(type);
      }
    }
    if (best.size() > 1) {
      List<String> names = best.stream().map(type -> ClassSet.dotted(type.name)).toList();
      throw refusal(
          "more than one class implements MmAllocator: " + String.join(", ", names),
          "Keep only one, or give the name " + USUAL_NAME + " to the one to grade.");
    }
    return best.get(0);
  }

  /** Each sign outweighs all that follow it. An allocator may be built from others. */
  private static int rank(ClassNode type, List<ClassNode> candidates, ClassSet classes) {
    boolean isPartOfAnother = false;
    for (ClassNode other : candidates) {
      isPartOfAnother |= other != type && classes.references(other).contains(type.name);
    }
    boolean hasUsualName = ("/" + type.name).endsWith("/" + USUAL_NAME);
    boolean isTopLevel = type.nestHostClass == null;
    boolean isPublic = (type.access & Opcodes.ACC_PUBLIC) != 0;
    return (hasUsualName ? 8 : 0)
        + (isTopLevel ? 4 : 0)
        + (isPartOfAnother ? 0 : 2)
        + (isPublic ? 1 : 0);
  }

  private static FaultException refusal(String message, String help) {
    return new FaultException(Fault.of(FaultKind.COMPILE, message).helping(help));
  }
}
