package malloclab.grader.compile.java;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.SourceVersion;
import malloclab.grader.model.submission.SourceFile;

/** A submission's files. Each is parsed or compiled only when that is needed, and only once. */
final class SourceTree {
  private final SourceCompiler compiler;
  private final List<SourceFile> files;
  private final Map<SourceFile, Declarations> parsed = new IdentityHashMap<>();
  private final Map<SourceFile, Compilation> compiled = new IdentityHashMap<>();

  SourceTree(SourceCompiler compiler, List<SourceFile> files) {
    this.compiler = compiler;
    this.files = files;
  }

  Declarations declarations(SourceFile file) {
    return parsed.computeIfAbsent(file, compiler::parse);
  }

  /** Compiles a file with the classes that it needs. */
  Compilation compile(SourceFile entry) {
    return compiled.computeIfAbsent(entry, this::compileAnew);
  }

  /**
   * Classes are first looked for where javac would look. So code that compiles for a student gets
   * the same classes in a batch, whatever else was handed in. Only if that fails are renamed and
   * misplaced files tried.
   */
  private Compilation compileAnew(SourceFile entry) {
    if (files.size() == 1) {
      return compiler.compile(entry, Map.of());
    }
    Map<String, SourceFile> byPlace = byPlace(entry);
    Compilation first = compiler.compile(entry, byPlace);
    if (first.error() == null) {
      return first;
    }
    Map<String, SourceFile> byContent = byContent(entry);
    return byContent.equals(byPlace) ? first : compiler.compile(entry, byContent);
  }

  /** Each file is named after its class, and each folder after its package. */
  private Map<String, SourceFile> byPlace(SourceFile entry) {
    Declarations own = declarations(entry);
    String packageFolder = own.qualify("").replace('.', '/');
    boolean inPlace = ("/" + entry.folder()).endsWith("/" + packageFolder);
    String root =
        entry
            .folder()
            .substring(0, entry.folder().length() - (inPlace ? packageFolder.length() : 0));
    Map<String, SourceFile> sourcePath = new TreeMap<>();
    for (SourceFile file : files) {
      if (file.folder().equals(entry.folder())) {
        offer(sourcePath, own.qualify(file.stem()), file, entry);
      } else if (file.folder().startsWith(root)) {
        offer(
            sourcePath,
            file.folder().substring(root.length()).replace('/', '.') + file.stem(),
            file,
            entry);
      }
    }
    return sourcePath;
  }

  /**
   * If two files declare the same class, the one in the nearer folder is used. At the same
   * distance, the file named after the class is used.
   */
  private Map<String, SourceFile> byContent(SourceFile entry) {
    List<SourceFile> likeliestFirst = new ArrayList<>(files);
    likeliestFirst.sort(
        Comparator.<SourceFile>comparingInt(file -> distance(entry, file))
            .thenComparing(file -> !isNamedAfterItsClass(file))
            .thenComparing(SourceFile::path));
    Map<String, SourceFile> sourcePath = new TreeMap<>();
    for (SourceFile file : likeliestFirst) {
      Declarations declared = declarations(file);
      List<String> names =
          declared.types().isEmpty()
              ? List.of(declared.qualify(file.stem()))
              : declared.classNames();
      if (Collections.disjoint(names, declarations(entry).classNames())) {
        names.forEach(name -> offer(sourcePath, name, file, entry));
      }
    }
    return sourcePath;
  }

  /** A copy of one of the grader's own classes, such as the API, is never used. */
  private void offer(
      Map<String, SourceFile> sourcePath, String name, SourceFile file, SourceFile entry) {
    boolean isOurs =
        name.startsWith("malloclab.")
            && ClassLoader.getSystemResource(name.replace('.', '/') + ".class") != null;
    if (file != entry
        && SourceVersion.isName(name)
        && !isOurs
        && !declarations(entry).classNames().contains(name)) {
      sourcePath.putIfAbsent(name, file);
    }
  }

  private boolean isNamedAfterItsClass(SourceFile file) {
    return declarations(file).classNames().contains(declarations(file).qualify(file.stem()));
  }

  private static int distance(SourceFile from, SourceFile to) {
    String[] a = from.path().split("/");
    String[] b = to.path().split("/");
    int shared = 0;
    while (shared < Math.min(a.length, b.length) - 1 && a[shared].equals(b[shared])) {
      shared++;
    }
    return a.length + b.length - 2 * shared;
  }
}
