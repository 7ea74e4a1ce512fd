package malloclab.grader.model.workload;

import java.util.Optional;
import malloclab.grader.model.trace.Trace;

/**
 * The traces that test the contract, in the order in which they run. Each tests one kind of
 * request. A test comes after those that it may depend on, so that a shared bug is reported by the
 * simplest one.
 */
public enum ContractTrace {
  FREE_NULL("contract-free-null.rep", "free(NULL)"),
  MALLOC_ZERO("contract-malloc-zero.rep", "malloc(0)"),
  MALLOC_FAILS("contract-malloc-fails.rep", "a malloc that does not fit in the heap"),
  REALLOC_NULL("contract-realloc-null.rep", "realloc(NULL, n)"),
  REALLOC_ZERO("contract-realloc-zero.rep", "realloc(p, 0)"),
  REALLOC_BYTES("contract-realloc-bytes.rep", "a realloc by a few bytes"),
  REALLOC_FAILS("contract-realloc-fails.rep", "a realloc that does not fit in the heap"),
  CALLOC("contract-calloc.rep", "calloc"),
  CALLOC_FAILS("contract-calloc-fails.rep", "a calloc that does not fit in the heap"),
  CALLOC_OVERFLOW("contract-calloc-overflow.rep", "a calloc whose product overflows");

  private final String fileName;
  private final String subject;

  ContractTrace(String fileName, String subject) {
    this.fileName = fileName;
    this.subject = subject;
  }

  public static Optional<ContractTrace> named(String fileName) {
    for (ContractTrace trace : values()) {
      if (trace.fileName.equals(fileName)) {
        return Optional.of(trace);
      }
    }
    return Optional.empty();
  }

  /** The name that {@code -f} takes. */
  public String fileName() {
    return fileName;
  }

  /** Words that follow "the test of". */
  public String subject() {
    return subject;
  }

  /**
   * The trace is fitted to the lab's heap. Running it on a smaller heap instead would be wrong for
   * C, where the limit is compiled into the allocator as {@code MAX_HEAP}.
   */
  public Trace generate(int heapLimit) {
    return ContractWorkloads.generate(this, heapLimit);
  }
}
