package malloclab.grader.compile.c;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Frame;
import malloclab.grader.model.result.Warning;
import malloclab.grader.model.result.WarningKind;
import malloclab.grader.support.Text;

/** Reads what clang printed. Its words are kept, and only the place is rewritten. */
final class ClangMessages {
  private static final int MAX_ERRORS_SHOWN = 6;
  private static final int MAX_WARNINGS_SHOWN = 5;
  private static final int LONGEST_MESSAGE = 400;

  private enum Severity {
    ERROR,
    WARNING,
    NOTE
  }

  private record ClangMessage(Severity severity, Frame place, boolean isOwnFile, String text) {
    String describe() {
      return place + ": " + text;
    }
  }

  private final List<ClangMessage> messages = new ArrayList<>();

  ClangMessages(String output) {
    if (output.isEmpty()) {
      return;
    }
    Matcher line =
        Pattern.compile("(?m)^(.+?):(\\d{1,9}): (?:fatal )?(error|warning|note): (.*)$")
            .matcher(output);
    while (line.find()) {
      String path = line.group(1);
      messages.add(
          new ClangMessage(
              Severity.valueOf(line.group(3).toUpperCase(Locale.ROOT)),
              new Frame(path.substring(path.lastIndexOf('/') + 1), Integer.parseInt(line.group(2))),
              path.startsWith(VirtualFiles.SUBMISSION),
              Text.shorten(line.group(4).replace(VirtualFiles.SUBMISSION, ""), LONGEST_MESSAGE)));
    }
  }

  boolean namesALine() {
    return !of(Severity.ERROR).isEmpty();
  }

  /** Whether another form of mm.h or memlib.h might compile. */
  boolean mayBeAnotherInterface() {
    return of(Severity.ERROR).stream()
        .anyMatch(error -> error.text().matches(".*'(mm_|mem_|bool|true|false).*"));
  }

  /**
   * The functions that are called before they are declared, and whose definitions then conflict.
   */
  List<String> usedBeforeDeclared() {
    List<String> names = new ArrayList<>();
    for (int i = 1; i < messages.size(); i++) {
      Matcher conflict =
          Pattern.compile("conflicting types for '(\\w+)'").matcher(messages.get(i - 1).text());
      if (conflict.matches()
          && messages.get(i).text().startsWith("previous implicit declaration")) {
        names.add(conflict.group(1));
      }
    }
    return names;
  }

  /** The lines of a file at which a statement or an expression was missing. */
  Set<Integer> linesMissingAStatement(String file) {
    Set<Integer> lines = new HashSet<>();
    for (ClangMessage error : of(Severity.ERROR)) {
      if (error.place().file().equals(file)
          && error
              .text()
              .matches(
                  "expected (expression|statement)|label at end.*|.*label followed by a declaration.*|unexpected type name.*")) {
        lines.add(error.place().line());
      }
    }
    return lines;
  }

  Fault fault() {
    List<ClangMessage> errors = of(Severity.ERROR);
    for (ClangMessage error : errors) {
      if (error.text().contains("inline assembly is disabled")) {
        return Fault.of(FaultKind.RULE, "the allocator has inline assembly")
            .blaming(List.of(error.place()))
            .helping("Write it in C. You may use the compiler's builtins, such as __builtin_clz.");
      }
    }
    ClangMessage first = errors.get(0);
    Fault fault = Fault.of(FaultKind.COMPILE, first.describe()).blaming(List.of(first.place()));
    int next = messages.indexOf(first) + 1;
    if (next < messages.size() && messages.get(next).severity() == Severity.NOTE) {
      ClangMessage note = messages.get(next);
      fault =
          fault
              .noting(note.describe())
              .blaming(
                  List.of(first.isOwnFile() || !note.isOwnFile() ? first.place() : note.place()));
    }
    for (ClangMessage error : errors.subList(1, Math.min(errors.size(), MAX_ERRORS_SHOWN))) {
      fault = fault.noting(error.describe());
    }
    if (errors.size() > MAX_ERRORS_SHOWN) {
      fault = fault.noting("there are more errors");
    }
    if (first.text().endsWith("file not found")) {
      return fault.helping(
          "The compiler sees only your own .c and .h files, the lab's headers, and the usual headers of the C library.");
    }
    return errors.size() > 1
        ? fault.helping("Fix the first error first. It often causes the later ones.")
        : fault;
  }

  /**
   * A missing return value or an unset variable is 0 here, and anything at all on a real machine.
   */
  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    for (ClangMessage warning : of(Severity.WARNING)) {
      if (warnings.size() < MAX_WARNINGS_SHOWN && !warning.text().startsWith("void function")) {
        warnings.add(
            new Warning(WarningKind.COMPILER, warning.describe(), List.of(warning.place())));
      }
    }
    return warnings;
  }

  private List<ClangMessage> of(Severity severity) {
    List<ClangMessage> found = new ArrayList<>();
    for (ClangMessage message : messages) {
      if (message.severity() == severity) {
        found.add(message);
      }
    }
    return found;
  }
}
