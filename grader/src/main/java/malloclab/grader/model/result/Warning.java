package malloclab.grader.model.result;

import java.util.List;

/**
 * Something that a reader should know, and that is not a fault.
 *
 * @param stack the student's lines that it is about, if any
 */
public record Warning(WarningKind kind, String message, List<Frame> stack) {

  public static Warning of(WarningKind kind, String message) {
    return new Warning(kind, message, List.of());
  }
}
