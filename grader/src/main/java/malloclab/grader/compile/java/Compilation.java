package malloclab.grader.compile.java;

import java.util.List;
import java.util.Set;
import malloclab.grader.compile.bytecode.ClassSet;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.submission.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * One run of javac, starting from one file.
 *
 * @param files that file, and then each file that javac needed
 * @param classes empty after an error
 * @param entryClasses the internal names of the classes that the first file declares
 */
record Compilation(
    List<SourceFile> files, ClassSet classes, Set<String> entryClasses, @Nullable Fault error) {
  static Compilation failed(List<SourceFile> files, Fault error) {
    return new Compilation(files, new ClassSet(), Set.of(), error);
  }

  SourceFile entry() {
    return files.get(0);
  }
}
