package malloclab.grader.model.result;

import java.util.Locale;

/** Every way in which an allocator can fail. The labels are public and permanent. */
public enum FaultKind {
  COMPILE,
  RULE,

  MISALIGNED,
  OUTSIDE_HEAP,
  OVERLAP,
  PAYLOAD_DAMAGED,
  WILD_ACCESS,
  OUT_OF_MEMORY,
  ENDLESS,
  EXCEPTION,
  UNREPEATABLE,
  TIMEOUT,
  NOT_REFUSED,
  WRONG_BLOCK,

  /** One of mm_check's findings. Reports use the label of the {@link Fault#finding}. */
  HEAP_CHECK;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the state of the JVM, and not only the allocator, could cause it. */
  public boolean dependsOnTheJvm() {
    return this == EXCEPTION || this == TIMEOUT;
  }
}
