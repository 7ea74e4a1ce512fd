package malloclab.grader.worker.runtime;

import java.util.Arrays;
import java.util.Objects;
import malloclab.ArrayHeap;
import malloclab.Heap;

/**
 * The heap of the timed pass. Its array is a constant to the JIT compiler, which fixes it for the
 * life of the JVM. That is why a worker times only one allocator.
 *
 * <p>The validated pass has shown that the allocator stays inside the heap, so word accesses are
 * not checked again: a mask keeps them inside the array, and they cost what they do in C. An
 * allocator that now behaves differently is caught by its addresses, or by {@link
 * #isCleanPastBreak}.
 */
public final class TimedHeap implements Heap {

  record Setup(ArrayHeap memory, int bytes, boolean aligned) {}

  private static final class Fixed {
    static final Setup SETUP = Objects.requireNonNull(Meter.timedHeap);
    static final ArrayHeap MEMORY = SETUP.memory();
    static final int BYTES = SETUP.bytes();
    static final int[] WORDS = MEMORY.words();
    static final int MASK = WORDS.length - 1;

    /** The mask also has to remove the heap's base from an address. */
    static final boolean MASKED =
        SETUP.aligned() && WORDS.length > 0 && (ArrayHeap.BASE >> 2 & MASK) == 0;
  }

  /**
   * Takes over the memory of the validated pass.
   *
   * @param bytes the most that it grew to
   * @param aligned whether every word that the allocator touched was aligned
   */
  public TimedHeap(ArrayHeap memory, int bytes, boolean aligned) {
    if (Meter.timedHeap != null) {
      throw new IllegalStateException("a worker can time only one allocator");
    }
    Meter.timedHeap = new Setup(memory, bytes, aligned);
    reset();
    if (Fixed.MASKED) {
      Arrays.fill(Fixed.WORDS, bytes >> 2, Fixed.WORDS.length, ArrayHeap.JUNK);
    }
  }

  /** Leaves the same junk as in the validated pass, and no notes from an earlier replay. */
  public void reset() {
    Fixed.MEMORY.reset();
  }

  public boolean isCleanPastBreak() {
    int[] junk = new int[4096];
    Arrays.fill(junk, ArrayHeap.JUNK);
    for (int at = size() + 3 >> 2; Fixed.MASKED && at < Fixed.WORDS.length; at += junk.length) {
      int count = Math.min(junk.length, Fixed.WORDS.length - at);
      if (!Arrays.equals(Fixed.WORDS, at, at + count, junk, 0, count)) {
        return false;
      }
    }
    return true;
  }

  /** What plain classes call in place of {@code heap.getInt(address)}. */
  public static int getInt(Heap heap, int address) {
    return Fixed.MASKED ? Fixed.WORDS[address >> 2 & Fixed.MASK] : Fixed.MEMORY.getInt(address);
  }

  /** What plain classes call in place of {@code heap.putInt(address, value)}. */
  public static void putInt(Heap heap, int address, int value) {
    if (Fixed.MASKED) {
      Fixed.WORDS[address >> 2 & Fixed.MASK] = value;
    } else {
      Fixed.MEMORY.putInt(address, value);
    }
  }

  @Override
  public int getInt(int address) {
    return getInt(this, address);
  }

  @Override
  public void putInt(int address, int value) {
    putInt(this, address, value);
  }

  /**
   * Growing past the validated size could move the array, and an exact repeat of that pass never
   * does so.
   */
  @Override
  public int sbrk(int bytes) {
    return bytes > Fixed.BYTES - size() ? -1 : Fixed.MEMORY.sbrk(bytes);
  }

  @Override
  public int lo() {
    return ArrayHeap.BASE;
  }

  @Override
  public int hi() {
    return Fixed.MEMORY.hi();
  }

  @Override
  public int size() {
    return Fixed.MEMORY.size();
  }

  @Override
  public int alignment() {
    return Fixed.MEMORY.alignment();
  }

  @Override
  public long getLong(int address) {
    return getInt(address) & 0xffffffffL | (long) getInt(address + 4) << 32;
  }

  @Override
  public void putLong(int address, long value) {
    putInt(address, (int) value);
    putInt(address + 4, (int) (value >> 32));
  }

  @Override
  public int getShort(int address) {
    return Fixed.MEMORY.getShort(address);
  }

  @Override
  public void putShort(int address, int value) {
    Fixed.MEMORY.putShort(address, value);
  }

  @Override
  public int getByte(int address) {
    return Fixed.MEMORY.getByte(address);
  }

  @Override
  public void putByte(int address, int value) {
    Fixed.MEMORY.putByte(address, value);
  }

  @Override
  public void copy(int to, int from, int bytes) {
    Fixed.MEMORY.copy(to, from, bytes);
  }

  @Override
  public void fill(int address, int bytes, int value) {
    Fixed.MEMORY.fill(address, bytes, value);
  }
}
