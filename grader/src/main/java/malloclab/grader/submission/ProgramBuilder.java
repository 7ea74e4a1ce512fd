package malloclab.grader.submission;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import malloclab.grader.result.Fault;
import malloclab.grader.result.FaultException;
import malloclab.grader.result.FaultKind;
import malloclab.grader.rules.ClassSet;
import malloclab.grader.rules.CodeShape;
import malloclab.grader.rules.Constants;
import malloclab.grader.rules.ForbiddenCode;
import malloclab.grader.rules.Instrumenter;
import malloclab.grader.rules.LayoutEffects;
import malloclab.grader.submission.Program.CompiledClass;
import malloclab.grader.submission.Program.FieldSite;
import malloclab.grader.text.Text;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Chooses, compiles, checks and instruments. None of the submission's code runs here. */
public final class ProgramBuilder {
  private @Nullable SourceCompiler compiler;
  private @Nullable CodeShape starter;

  public Build build(Submission submission) throws IOException {
    if (submission.origin() == Submission.Origin.BUILT_IN) {
      Program program = link(readBuiltIn(submission.builtInClass()), submission.builtInClass());
      return new Build(Selection.everything(submission, List.of()), program, null);
    }
    if (compiler == null) {
      compiler = new SourceCompiler();
    }
    SourceCompiler javac = compiler;
    SourceTree tree = new SourceTree(javac, submission.sources());
    AllocatorChoice choice =
        new AllocatorChoice(submission, tree, compilation -> isStarter(compilation, javac));
    List<SourceFile> chosen = choice.choose();
    if (chosen.size() > 1) {
      List<String> rivals = chosen.stream().map(SourceFile::path).toList();
      return new Build(
          Selection.everything(submission, rivals),
          null,
          Fault.of(FaultKind.COMPILE, "more than one allocator: " + Text.brief(rivals)));
    }
    return build(tree.compile(chosen.get(0)), choice.select(chosen.get(0)));
  }

  private static Build build(Compilation compilation, Selection selection) {
    if (compilation.error() != null) {
      return new Build(selection, null, compilation.error());
    }
    try {
      ForbiddenCode.checkPackages(compilation.classes());
      return new Build(
          selection, link(compilation.classes(), AllocatorClass.of(compilation).name), null);
    } catch (FaultException e) {
      return new Build(selection, null, e.fault());
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      return new Build(
          selection,
          null,
          Fault.of(FaultKind.COMPILE, String.valueOf(e.getMessage()))
              .helping("split it into smaller ones"));
    }
  }

  private boolean isStarter(Compilation compilation, SourceCompiler javac) {
    if (starter == null) {
      starter =
          CodeShape.of(javac.compile(Starter.submission().sources().get(0), Map.of()).classes());
    }
    return CodeShape.of(compilation.classes()).digest() == starter.digest();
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

  private static Program link(ClassSet classes, String main) {
    ForbiddenCode forbidden = new ForbiddenCode(classes, main);
    ClassSet safe = forbidden.withTraps();
    Instrumenter instrumenter = new Instrumenter(safe);
    List<CompiledClass> compiled = new ArrayList<>();
    for (ClassNode type : safe.all()) {
      compiled.add(
          new CompiledClass(
              ClassSet.dotted(type.name), instrumenter.metered(type), instrumenter.plain(type)));
    }
    return new Program(
        ClassSet.dotted(main),
        compiled,
        fieldSites(classes),
        forbidden.faults(),
        Constants.of(classes, main),
        CodeShape.of(classes),
        LayoutEffects.arePossible(classes, main));
  }

  private static List<FieldSite> fieldSites(ClassSet classes) {
    Map<String, FieldSite> sites = new LinkedHashMap<>();
    for (ClassNode type : classes.all()) {
      for (MethodNode method : type.methods) {
        for (AbstractInsnNode instruction : method.instructions) {
          int opcode = instruction.getOpcode();
          if (instruction instanceof FieldInsnNode field
              && (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC)) {
            String owner = ClassSet.dotted(classes.declarerOf(field));
            String initialiser = opcode == Opcodes.PUTSTATIC ? "<clinit>" : "<init>";
            FieldSite earlier = sites.get(owner + "." + field.name);
            boolean once =
                earlier == null
                    && method.name.equals(initialiser)
                    && owner.equals(ClassSet.dotted(type.name));
            sites.put(
                owner + "." + field.name,
                new FieldSite(
                    owner,
                    field.name,
                    earlier == null ? ClassSet.frame(type, field) : earlier.frame(),
                    once));
          }
        }
      }
    }
    return List.copyOf(sites.values());
  }
}
