package malloclab.grader.submission;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import malloclab.grader.result.Fault;
import malloclab.grader.result.FaultException;
import malloclab.grader.result.FaultKind;
import malloclab.grader.rules.BytecodeRules;
import malloclab.grader.rules.ClassSet;
import malloclab.grader.rules.CodeShape;
import malloclab.grader.rules.Instrumenter;
import malloclab.grader.submission.Program.CompiledClass;
import malloclab.grader.submission.Program.FieldSite;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Compiles, checks and instruments. None of the submission's code runs here. */
public final class ProgramBuilder {
  private static final String ALLOCATOR = "malloclab/MmAllocator";

  private @Nullable SourceCompiler compiler;

  /** The program, or a {@link FaultException} for a compile error or a broken rule. */
  public Program build(Submission submission) throws IOException {
    boolean builtIn = !submission.builtInClass().isEmpty();
    ClassSet classes =
        builtIn ? readBuiltIn(submission.builtInClass()) : compile(submission.sources());
    if (!builtIn) {
      BytecodeRules.checkPackages(classes);
    }
    BytecodeRules.check(classes);
    String main = builtIn ? submission.builtInClass() : findAllocator(classes).name;
    return new Program(
        dotted(main), instrument(classes), fieldSites(classes), CodeShape.digest(classes));
  }

  private ClassSet compile(List<SourceFile> sources) throws IOException {
    if (compiler == null) {
      compiler = new SourceCompiler();
    }
    ClassSet classes = new ClassSet();
    for (byte[] file : compiler.compile(sources)) {
      classes.add(file);
    }
    return classes;
  }

  private static ClassSet readBuiltIn(String main) throws IOException {
    ClassSet classes = new ClassSet();
    List<String> wanted = new ArrayList<>(List.of(main));
    for (int i = 0; i < wanted.size(); i++) {
      try (InputStream in = ClassLoader.getSystemResourceAsStream(wanted.get(i) + ".class")) {
        for (String name : classes.references(classes.add(in.readAllBytes()))) {
          if (name.startsWith(BuiltIn.PACKAGE_PATH) && !wanted.contains(name)) {
            wanted.add(name);
          }
        }
      }
    }
    return classes;
  }

  private static ClassNode findAllocator(ClassSet classes) {
    List<ClassNode> all = new ArrayList<>();
    for (ClassNode type : classes.all()) {
      boolean concrete = (type.access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_INTERFACE)) == 0;
      if (concrete && classes.supertypes(type.name).contains(ALLOCATOR)) {
        all.add(type);
      }
    }
    if (all.isEmpty()) {
      throw refusal("no class implements malloclab.MmAllocator", "declare one as the starter does");
    }
    List<ClassNode> found = new ArrayList<>(all);
    found.removeIf(type -> classes.declared(type, "<init>", "()V") == null);
    if (found.isEmpty()) {
      throw refusal(
          dotted(all.get(0).name) + " has no constructor without arguments",
          "remove the constructor's parameters; init(heap) is what gives you the heap");
    }
    return choose(found, classes);
  }

  /** An allocator may be built from others, so prefer the outermost. */
  private static ClassNode choose(List<ClassNode> candidates, ClassSet classes) {
    List<ClassNode> best = new ArrayList<>();
    int bestRank = -1;
    for (ClassNode type : candidates) {
      boolean used = false;
      for (ClassNode other : candidates) {
        used |= other != type && classes.references(other).contains(type.name);
      }
      int rank =
          (type.nestHostClass == null ? 8 : 0)
              + (used ? 0 : 4)
              + ((type.access & Opcodes.ACC_PUBLIC) != 0 ? 2 : 0)
              + (("/" + type.name).endsWith("/Mm") ? 1 : 0);
      if (rank > bestRank) {
        best.clear();
        bestRank = rank;
      }
      if (rank == bestRank) {
        best.add(type);
      }
    }
    if (best.size() > 1) {
      List<String> names = best.stream().map(type -> dotted(type.name)).toList();
      throw refusal(
          "more than one class implements MmAllocator: " + String.join(", ", names),
          "keep one, or name the one to grade Mm");
    }
    return best.get(0);
  }

  private static List<CompiledClass> instrument(ClassSet classes) {
    Instrumenter instrumenter = new Instrumenter(classes);
    List<CompiledClass> compiled = new ArrayList<>();
    try {
      for (ClassNode type : classes.all()) {
        compiled.add(
            new CompiledClass(
                dotted(type.name), instrumenter.metered(type), instrumenter.plain(type)));
      }
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      throw refusal(String.valueOf(e.getMessage()), "split it into smaller ones");
    }
    return compiled;
  }

  private static List<FieldSite> fieldSites(ClassSet classes) {
    List<FieldSite> sites = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (ClassNode type : classes.all()) {
      for (MethodNode method : type.methods) {
        for (AbstractInsnNode instruction : method.instructions) {
          int opcode = instruction.getOpcode();
          if (instruction instanceof FieldInsnNode field
              && (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC)
              && seen.add(field.owner + "." + field.name)) {
            sites.add(new FieldSite(dotted(field.owner), field.name, ClassSet.frame(type, field)));
          }
        }
      }
    }
    return sites;
  }

  private static String dotted(String internalName) {
    return internalName.replace('/', '.');
  }

  private static FaultException refusal(String message, String help) {
    return new FaultException(Fault.of(FaultKind.COMPILE, message).helping(help));
  }
}
