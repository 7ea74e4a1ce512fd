package malloclab.grader.batch;

/** Something in one submission for a person to look at. It is stored as JSON under these names. */
public record Lead(Kind kind, String message) {
  /** Why it is worth a look. */
  public enum Kind {
    OTHER_ALLOCATOR,
    UNCHANGED_STARTER,
    REFERENCE_CODE,
    LITTLE_HEAP_USE,
    BUSY_MACHINE
  }
}
