package malloclab.checker;

import java.util.function.BiPredicate;
import malloclab.Heap;
import org.jspecify.annotations.Nullable;

/** Stops a call that does not end, and remembers where a call first wrote into a payload. */
final class WatchedHeap implements Heap {
  private static final long MOST_ACCESSES = 100_000_000;

  private final Heap heap;
  private final BiPredicate<Integer, Integer> hitsAPayload;
  private long accesses;
  private @Nullable Throwable firstHit;

  /** {@code hitsAPayload} takes an address and a number of bytes. */
  WatchedHeap(Heap heap, BiPredicate<Integer, Integer> hitsAPayload) {
    this.heap = heap;
    this.hitsAPayload = hitsAPayload;
  }

  void startCall() {
    accesses = 0;
    firstHit = null;
  }

  /** Its stack is that of the write. */
  @Nullable Throwable firstHit() {
    return firstHit;
  }

  @Override
  public int sbrk(int bytes) {
    return counted().sbrk(bytes);
  }

  @Override
  public int lo() {
    return counted().lo();
  }

  @Override
  public int hi() {
    return counted().hi();
  }

  @Override
  public int size() {
    return counted().size();
  }

  @Override
  public int alignment() {
    return heap.alignment();
  }

  @Override
  public int getInt(int address) {
    return counted().getInt(address);
  }

  @Override
  public void putInt(int address, int value) {
    written(address, Integer.BYTES).putInt(address, value);
  }

  @Override
  public long getLong(int address) {
    return counted().getLong(address);
  }

  @Override
  public void putLong(int address, long value) {
    written(address, Long.BYTES).putLong(address, value);
  }

  @Override
  public int getShort(int address) {
    return counted().getShort(address);
  }

  @Override
  public void putShort(int address, int value) {
    written(address, Short.BYTES).putShort(address, value);
  }

  @Override
  public int getByte(int address) {
    return counted().getByte(address);
  }

  @Override
  public void putByte(int address, int value) {
    written(address, 1).putByte(address, value);
  }

  @Override
  public void copy(int to, int from, int bytes) {
    written(to, bytes).copy(to, from, bytes);
  }

  @Override
  public void fill(int address, int bytes, int value) {
    written(address, bytes).fill(address, bytes, value);
  }

  private Heap counted() {
    if (++accesses > MOST_ACCESSES) {
      throw new AssertionError("endless: this call has used the heap " + MOST_ACCESSES + " times");
    }
    return heap;
  }

  private Heap written(int address, int bytes) {
    if (firstHit == null && bytes > 0 && hitsAPayload.test(address, bytes)) {
      firstHit = new Throwable(String.format("the write of %d bytes at 0x%08x", bytes, address));
    }
    return counted();
  }
}
