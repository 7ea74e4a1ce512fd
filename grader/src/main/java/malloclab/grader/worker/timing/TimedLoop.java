package malloclab.grader.worker.timing;

import static malloclab.MmAllocator.NULL;

import malloclab.BadFreeException;
import malloclab.Heap;
import malloclab.MmAllocator;
import malloclab.grader.model.trace.Op;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.worker.replay.Recording;

/**
 * The loop that is timed. Its arguments come from the validated pass, and each address that comes
 * back is compared with that pass's, so what is timed is what was validated.
 */
public final class TimedLoop {
  /** What {@link #run} gives when every operation repeated. */
  static final int REPEATED = -1;

  /** In place of an address: a copy or a clearing was skipped. */
  static final int SKIPPED_WORK = -1;

  private static final int MALLOC = Op.MALLOC.ordinal();
  private static final int FREE = Op.FREE.ordinal();
  private static final int REALLOC = Op.REALLOC.ordinal();

  private final MmAllocator allocator;
  private final Heap heap;
  private final Trace trace;
  private final byte[] ops;
  private final int[] sizes;
  private final int[] addresses;
  private final int[] reallocs;
  private final int secret;
  private int nextRealloc;
  private int returned;

  /** The {@code secret} picks the bytes that are spot-checked. */
  TimedLoop(MmAllocator allocator, Heap heap, Trace trace, Recording recording, int secret) {
    this.allocator = allocator;
    this.heap = heap;
    this.trace = trace;
    this.ops = trace.ops();
    this.sizes = trace.sizes();
    this.addresses = recording.addresses();
    this.reallocs = recording.reallocs();
    this.secret = secret & Integer.MAX_VALUE;
  }

  /** Runs operations {@code [from, to)}. Returns the index of the first that differs. */
  int run(int from, int to) {
    for (int i = from; i < to; i++) {
      int op = ops[i];
      int address;
      if (op == FREE) {
        allocator.free(addresses[i]);
        continue;
      } else if (op == MALLOC) {
        address = allocator.malloc(sizes[i]);
      } else if (op == REALLOC) {
        address = realloc(i);
      } else {
        address = runRare(i);
      }
      if (address != addresses[i]) {
        returned = address;
        return i;
      }
    }
    return REPEATED;
  }

  /** What the operation that differed gave. */
  int returned() {
    return returned;
  }

  /** Payloads are not filled here, so one byte of a block that moves shows that it is copied. */
  private int realloc(int i) {
    int old = reallocs[nextRealloc];
    int kept = reallocs[nextRealloc + 1];
    nextRealloc += 2;
    boolean moves = old != addresses[i] && kept > 0;
    int offset = moves ? secret % kept : 0;
    int witness = i & 0x3f | 0x40;
    if (moves) {
      heap.putByte(old + offset, witness);
    }
    int address = allocator.realloc(old, sizes[i]);
    return moves && address == addresses[i] && heap.getByte(address + offset) != witness
        ? SKIPPED_WORK
        : address;
  }

  private int runRare(int i) {
    return switch (trace.op(i)) {
      case CALLOC, REFUSED_CALLOC -> calloc(i);
      case REFUSED_MALLOC -> allocator.malloc(sizes[i]);
      case REFUSED_REALLOC -> realloc(i);
      case REFUSED_FREE, REFUSED_WILD_FREE -> badFree(addresses[i]);
      default -> NULL;
    };
  }

  private int calloc(int i) {
    int address = allocator.calloc(trace.counts()[i], sizes[i]);
    int bytes = address == addresses[i] && address != NULL ? trace.requestedBytes(i) : 0;
    return bytes > 0 && heap.getByte(address + secret % bytes) != 0 ? SKIPPED_WORK : address;
  }

  private int badFree(int address) {
    try {
      allocator.free(address);
      return NULL;
    } catch (BadFreeException e) {
      return address;
    }
  }
}
