package malloclab.grader.compile;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import malloclab.grader.compile.bytecode.ClassSet;
import malloclab.grader.compile.bytecode.Linker;
import malloclab.grader.compile.java.JavaBuilder;
import malloclab.grader.model.submission.Build;
import malloclab.grader.model.submission.BuiltIn;
import malloclab.grader.model.submission.Language;
import malloclab.grader.model.submission.Program;
import malloclab.grader.model.submission.Selection;
import malloclab.grader.model.submission.Submission;
import org.jspecify.annotations.Nullable;

/** Turns a submission into a program, by its language. None of the submission's code runs here. */
public final class ProgramBuilder {
  private @Nullable JavaBuilder java;

  public Build build(Submission submission) throws IOException {
    if (submission.origin() == Submission.Origin.BUILT_IN) {
      Program program =
          Linker.link(
              Language.JAVA, readBuiltIn(submission.builtInClass()), submission.builtInClass());
      return new Build(Selection.everything(submission, List.of()), program, null);
    }
    return switch (submission.language()) {
      case JAVA -> java().build(submission);
    };
  }

  private JavaBuilder java() throws IOException {
    if (java == null) {
      java = new JavaBuilder();
    }
    return java;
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
}
