package malloclab.grader.model.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import malloclab.grader.support.InputException;

/**
 * Makes a {@link Trace}, refusing any operation that a correct program could not perform. Lines are
 * numbered as {@link TraceWriter} would write them, unless a reader sets them.
 */
public final class TraceBuilder {
  private static final int NEVER_USED = 0;

  private final String name;
  private final String source;
  private final SlotTable slotTable = new SlotTable();
  private final List<String> oddities = new ArrayList<>();
  private final List<Placement> placements = new ArrayList<>();
  private Dialect dialect = Dialect.CLASSIC;
  private Weight weight = Weight.FULL;

  private byte[] ops = new byte[1024];
  private int[] slots = new int[1024];
  private int[] sizes = new int[1024];
  private int[] lines = new int[1024];
  private int[] counts = new int[0];
  private int length;
  private int line = TraceWriter.FIRST_OPERATION_LINE;
  private int sampleOp;

  /** For each slot, the line that allocated it, or minus the line that freed it. */
  private int[] history = new int[64];

  private int[] liveSizes = new int[64];
  private long liveBytes;
  private long peakBytes;
  private int peakOp;

  public TraceBuilder(String name) {
    this(name, name);
  }

  /** Errors name {@code source}, which may be a whole path. */
  TraceBuilder(String name, String source) {
    this.name = name;
    this.source = source;
  }

  public TraceBuilder malloc(long id, int size) {
    return add(Op.MALLOC, id, 0, size);
  }

  public TraceBuilder free(long id) {
    return add(Op.FREE, id, 0, 0);
  }

  public TraceBuilder realloc(long id, int size) {
    return add(Op.REALLOC, id, 0, size);
  }

  public TraceBuilder calloc(long id, int count, int size) {
    return add(Op.CALLOC, id, count, size);
  }

  /** Marks the point, after the operations so far, at which statistics are taken. */
  public TraceBuilder sample() {
    sampleOp = length;
    line++;
    return this;
  }

  /** Says that under a fit policy, the malloc just added must reuse a freed block's memory. */
  public TraceBuilder reuses(String fit, long id) {
    if (!Placement.FITS.contains(fit)) {
      throw refuse("'" + fit + "' is not a fit; they are " + String.join(", ", Placement.FITS));
    }
    int slot = slotOf(Math.max(id, -1));
    if (length == 0 || ops[length - 1] != Op.MALLOC.ordinal() || history[slot] >= 0) {
      throw refuse("@reuses must follow a malloc, and name a block that has been freed");
    }
    placements.add(new Placement(length, fit, slot));
    line++;
    return this;
  }

  /** Adds any operation; see {@link Trace} for what {@code count} and {@code size} mean. */
  public TraceBuilder add(Op requested, long id, int count, int size) {
    boolean overflows = requested == Op.CALLOC && (long) count * size > Integer.MAX_VALUE;
    Op op = overflows ? Op.REFUSED_CALLOC : requested;
    if (id < 0 && (id != -1 || op != Op.FREE && op != Op.REFUSED_WILD_FREE)) {
      throw refuse("an id cannot be " + id + "; only 'f -1', for free(NULL), may be negative");
    }
    int slot = slotOf(id);
    if (op == Op.FREE && dialect == Dialect.CS107 && history[slot] <= 0) {
      slot = Trace.NULL_SLOT;
    }
    switch (op) {
      case MALLOC -> allocate(slot, id, size);
      case CALLOC -> allocate(slot, id, count * size);
      case FREE -> release(slot, id);
      case REALLOC -> resize(slot, id, size);
      default -> checkOther(op, slot, id, size);
    }
    append(op, slot, count, size);
    return this;
  }

  public int length() {
    return length;
  }

  public Trace build() {
    return new Trace(
        name,
        dialect,
        weight,
        Arrays.copyOf(ops, length),
        Arrays.copyOf(slots, length),
        Arrays.copyOf(sizes, length),
        counts.length == 0 ? counts : Arrays.copyOf(counts, length),
        Arrays.copyOf(lines, length),
        slotTable.ids(),
        peakBytes,
        peakOp,
        sampleOp,
        List.copyOf(placements),
        List.copyOf(oddities));
  }

  void describeAs(Dialect newDialect, Weight newWeight) {
    dialect = newDialect;
    weight = newWeight;
  }

  Weight weight() {
    return weight;
  }

  void atLine(int newLine) {
    line = newLine;
  }

  void noteOddity(String oddity) {
    oddities.add(oddity);
  }

  private int slotOf(long id) {
    int slot = slotTable.slotOf(id);
    if (slot == history.length) {
      history = Arrays.copyOf(history, 2 * slot);
      liveSizes = Arrays.copyOf(liveSizes, 2 * slot);
    }
    return slot;
  }

  private void allocate(int slot, long id, int size) {
    if (liveSizes[slot] > 0) {
      throw refuse(
          "block " + id + " is still allocated; it was allocated at line " + history[slot]);
    }
    history[slot] = line;
    setSize(slot, size);
  }

  private void release(int slot, long id) {
    if (history[slot] > 0) {
      history[slot] = -line;
      setSize(slot, 0);
    } else if (slot != Trace.NULL_SLOT) {
      throw refuse("frees block " + id + ", " + whyDead(slot));
    }
  }

  /**
   * An unused id holds NULL, so this covers realloc(NULL, n). An id that was resized to 0 also
   * holds NULL, so it may still be freed.
   */
  private void resize(int slot, long id, int size) {
    if (history[slot] < 0 && dialect != Dialect.CS107 && !dialect.isCmu()) {
      throw refuse("reallocates block " + id + ", " + whyDead(slot));
    }
    history[slot] = line;
    setSize(slot, size);
  }

  private void checkOther(Op op, int slot, long id, int size) {
    boolean live = history[slot] > 0;
    if (op == Op.WRITE && !live) {
      throw refuse("writes to block " + id + ", " + whyDead(slot));
    }
    if (op == Op.WRITE && size > liveSizes[slot]) {
      throw refuse("writes " + size + " bytes to block " + id + ", which has " + liveSizes[slot]);
    }
    if (op == Op.REFUSED_REALLOC && size == 0) {
      throw refuse("a realloc to 0 bytes frees its block, so it cannot be refused");
    }
    if (op == Op.REFUSED_FREE && history[slot] == NEVER_USED) {
      throw refuse("block " + id + " was never allocated, so it has no address for a bad free");
    }
    if (op == Op.REFUSED_FREE && live && (size == 0 || size >= liveSizes[slot])) {
      throw refuse("block " + id + " is allocated, so a bad free of it needs an offset inside it");
    }
  }

  private String whyDead(int slot) {
    return history[slot] == NEVER_USED
        ? "which was never allocated"
        : "which was already freed at line " + -history[slot];
  }

  private void setSize(int slot, int size) {
    liveBytes += size - liveSizes[slot];
    liveSizes[slot] = size;
    if (liveBytes > peakBytes) {
      peakBytes = liveBytes;
      peakOp = length + 1;
    }
  }

  private void append(Op op, int slot, int count, int size) {
    if (length == ops.length) {
      grow();
    }
    if (op == Op.CALLOC || op == Op.REFUSED_CALLOC) {
      if (counts.length < ops.length) {
        counts = Arrays.copyOf(counts, ops.length);
      }
      counts[length] = count;
    }
    ops[length] = (byte) op.ordinal();
    slots[length] = slot;
    sizes[length] = size;
    lines[length++] = line++;
  }

  private void grow() {
    if (length == Trace.MAX_OPS) {
      throw refuse("the trace has more than " + Trace.MAX_OPS + " operations, which is the limit");
    }
    int capacity = Math.min(Trace.MAX_OPS, 2 * length);
    ops = Arrays.copyOf(ops, capacity);
    slots = Arrays.copyOf(slots, capacity);
    sizes = Arrays.copyOf(sizes, capacity);
    lines = Arrays.copyOf(lines, capacity);
  }

  private InputException refuse(String cause) {
    return InputException.at(source, line, cause);
  }
}
