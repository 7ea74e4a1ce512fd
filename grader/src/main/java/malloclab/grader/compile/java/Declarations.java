package malloclab.grader.compile.java;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/**
 * What javac's parser finds in one source file. The parser also reads files that do not compile.
 *
 * @param packageName empty for the unnamed package
 * @param isTest whether it imports a test library, which is not on a submission's class path
 */
record Declarations(String packageName, List<DeclaredType> types, boolean isTest) {
  static final Declarations NONE = new Declarations("", List.of(), false);

  /** A class or interface that is not local, with the simple names of its direct supertypes. */
  record DeclaredType(String name, boolean concrete, boolean topLevel, List<String> supertypes) {}

  static Declarations of(CompilationUnitTree unit) {
    List<DeclaredType> types = new ArrayList<>();
    collect(unit.getTypeDecls(), true, types);
    boolean isTest = false;
    for (ImportTree imported : unit.getImports()) {
      String name = imported.getQualifiedIdentifier().toString();
      isTest |=
          name.startsWith("org.junit.")
              || name.startsWith("junit.")
              || name.startsWith("org.testng.");
    }
    return new Declarations(
        unit.getPackageName() == null ? "" : unit.getPackageName().toString(), types, isTest);
  }

  /** The full names of the top-level types. */
  List<String> classNames() {
    List<String> names = new ArrayList<>();
    for (DeclaredType type : types) {
      if (type.topLevel()) {
        names.add(qualify(type.name()));
      }
    }
    return names;
  }

  String qualify(String simpleName) {
    return packageName.isEmpty() ? simpleName : packageName + "." + simpleName;
  }

  private static void collect(
      List<? extends Tree> trees, boolean topLevel, List<DeclaredType> found) {
    for (Tree tree : trees) {
      if (tree instanceof ClassTree type) {
        List<String> supertypes = new ArrayList<>();
        if (type.getExtendsClause() != null) {
          supertypes.add(simpleName(type.getExtendsClause()));
        }
        for (Tree implemented : type.getImplementsClause()) {
          supertypes.add(simpleName(implemented));
        }
        boolean concrete =
            type.getKind() != Tree.Kind.INTERFACE
                && !type.getModifiers().getFlags().contains(Modifier.ABSTRACT);
        found.add(
            new DeclaredType(type.getSimpleName().toString(), concrete, topLevel, supertypes));
        collect(type.getMembers(), false, found);
      }
    }
  }

  private static String simpleName(Tree type) {
    if (type instanceof ParameterizedTypeTree generic) {
      return simpleName(generic.getType());
    }
    return type instanceof MemberSelectTree qualified
        ? qualified.getIdentifier().toString()
        : type.toString();
  }
}
