package malloclab;

/**
 * The simulated memory, in place of memlib. Addresses are {@code int}s, values are little-endian,
 * and accesses need no alignment. New memory holds junk, not zeros. An access outside {@code
 * lo()..hi()} throws {@link WildAccessException}.
 *
 * <p>For your own tests, make one with {@code new ArrayHeap()}.
 */
public interface Heap {
  /**
   * Grows the heap. Returns the old break, or -1 if {@code bytes} is negative or over the limit.
   */
  int sbrk(int bytes);

  /** The address of the first byte, a multiple of 4096. */
  int lo();

  /** The address of the last byte, which is {@code lo() - 1} while the heap is empty. */
  int hi();

  /** The number of bytes in the heap. */
  int size();

  /** What the lab demands that payload addresses be a multiple of. */
  int alignment();

  int getInt(int address);

  void putInt(int address, int value);

  long getLong(int address);

  void putLong(int address, long value);

  /** Reads two bytes as an unsigned value. */
  int getShort(int address);

  void putShort(int address, int value);

  /** Reads one byte as an unsigned value. */
  int getByte(int address);

  void putByte(int address, int value);

  /** Copies like memmove: the ranges may overlap. */
  void copy(int to, int from, int bytes);

  /** Sets each of {@code bytes} bytes to the low 8 bits of {@code value}. */
  void fill(int address, int bytes, int value);
}
