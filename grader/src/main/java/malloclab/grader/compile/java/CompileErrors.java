package malloclab.grader.compile.java;

import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Frame;
import malloclab.grader.support.Text;

/** Turns javac's errors into a {@code compile} fault. */
final class CompileErrors {
  private static final int MAX_ERRORS_SHOWN = 6;
  private static final String LANGUAGE =
      "this lab's language is Java " + SourceCompiler.LANGUAGE_LEVEL;

  private CompileErrors() {}

  static Fault of(List<Diagnostic<? extends JavaFileObject>> diagnostics) {
    List<Diagnostic<? extends JavaFileObject>> errors =
        diagnostics.stream().filter(found -> found.getKind() == Diagnostic.Kind.ERROR).toList();
    if (errors.isEmpty()) {
      return Fault.of(
          FaultKind.COMPILE,
          "the compiler ran out of stack or memory: the code is too deeply nested");
    }
    Fault fault =
        Fault.of(FaultKind.COMPILE, describe(errors.get(0))).blaming(place(errors.get(0)));
    for (int i = 1; i < Math.min(errors.size(), MAX_ERRORS_SHOWN); i++) {
      fault = fault.noting(describe(errors.get(i)));
    }
    if (errors.size() > MAX_ERRORS_SHOWN) {
      fault = fault.noting("and " + Text.count(errors.size() - MAX_ERRORS_SHOWN, "more error"));
    }
    if (isLaterFeature(errors.get(0))) {
      return fault.helping(
          "Write this part with the features of Java " + SourceCompiler.LANGUAGE_LEVEL + ".");
    }
    // An old javac cannot recognise later syntax, and no javac recognises a later library method.
    return fault
        .noting(LANGUAGE)
        .helping("Fix the first error first. It often causes the later ones.");
  }

  private static boolean isLaterFeature(Diagnostic<? extends JavaFileObject> error) {
    String code = String.valueOf(error.getCode());
    return code.startsWith("compiler.err.feature.not.supported.in.source")
        || code.startsWith("compiler.err.preview.feature.disabled");
  }

  private static String describe(Diagnostic<? extends JavaFileObject> error) {
    List<String> lines = error.getMessage(Locale.ROOT).lines().map(String::strip).toList();
    String message = String.join("; ", lines).replaceAll(" +", " ");
    if (isLaterFeature(error)) {
      // javac's own advice is to change its options, which a student cannot do.
      String feature = message.replaceFirst(" (is|are) (not supported|a preview feature).*", "");
      message = LANGUAGE + ", which does not have " + feature;
    }
    message = Text.shorten(message, 400);
    return place(error).isEmpty() ? message : place(error).get(0) + ": " + message;
  }

  private static List<Frame> place(Diagnostic<? extends JavaFileObject> error) {
    return error.getSource() instanceof MemoryFiles.Source source && error.getLineNumber() > 0
        ? List.of(new Frame(source.getName(), (int) error.getLineNumber()))
        : List.of();
  }
}
