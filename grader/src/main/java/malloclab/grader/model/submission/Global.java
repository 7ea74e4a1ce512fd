package malloclab.grader.model.submission;

import malloclab.grader.model.result.Frame;

/**
 * A C program's global variable or string literal.
 *
 * @param place where it is declared
 * @param address 0 for a {@link Storage#FIELD}
 * @param contents its first value, or empty if that is all zeros
 */
public record Global(
    String name,
    Frame place,
    Storage storage,
    boolean isArray,
    int address,
    int bytes,
    byte[] contents) {

  /** Where it is kept, and whether it can change. */
  public enum Storage {
    /**
     * A variable whose address is never used, and that the allocator assigns. It is a static field.
     */
    FIELD,
    /** Any other variable. It counts as state once it is written. */
    VARIABLE,
    CONSTANT,
    STRING_LITERAL
  }
}
