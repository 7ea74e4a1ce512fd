package malloclab.grader.model.result;

import java.util.List;

/**
 * Something that a reader should know, and that is not a fault.
 *
 * @param stack the student's lines that it is about, if any
 * @param trace the built-in trace that shows it in full, or empty
 */
public record Warning(WarningKind kind, String message, List<Frame> stack, String trace) {
  public Warning(WarningKind kind, String message, List<Frame> stack) {
    this(kind, message, stack, "");
  }

  public static Warning of(WarningKind kind, String message) {
    return new Warning(kind, message, List.of());
  }

  /** For a report that shows only one line of each warning. */
  public String inOneLine() {
    if (trace.isEmpty()) {
      return message;
    }
    String line = stack.isEmpty() ? "" : " (" + stack.get(0) + ")";
    return message + line + ". For the full report, run the grader with -f " + trace;
  }
}
