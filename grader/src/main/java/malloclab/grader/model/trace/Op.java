package malloclab.grader.model.trace;

/** The kinds of operation. A trace stores each as its ordinal. */
public enum Op {
  /** {@code a ID SIZE}. */
  MALLOC("malloc"),
  /** {@code f ID}. */
  FREE("free"),
  /** {@code r ID SIZE}. */
  REALLOC("realloc"),
  /** {@code c ID COUNT SIZE}. */
  CALLOC("calloc"),
  /** {@code w ID N}: the program writes to its own block, and the allocator is not called. */
  WRITE("write"),
  /** {@code !a ID SIZE}: must give NULL. */
  REFUSED_MALLOC("malloc"),
  /** {@code !r ID SIZE}: must give NULL and keep the block. */
  REFUSED_REALLOC("realloc"),
  /** {@code !c ID COUNT SIZE}, or any calloc whose product overflows: must give NULL. */
  REFUSED_CALLOC("calloc"),
  /** {@code !f ID [OFFSET]}: frees the block's last address plus an offset; must be rejected. */
  REFUSED_FREE("free"),
  /** {@code !f outside}: frees an address beyond the heap; must be rejected. */
  REFUSED_WILD_FREE("free");

  private static final Op[] ALL = values();

  private final String call;

  Op(String call) {
    this.call = call;
  }

  public static Op of(int ordinal) {
    return ALL[ordinal];
  }

  /** The allocator method that it calls. */
  public String call() {
    return call;
  }

  public boolean mustBeRefused() {
    return ordinal() >= REFUSED_MALLOC.ordinal();
  }
}
