package malloclab;

/**
 * The simulated memory. It replaces the textbook's memlib.
 *
 * <p>An address is an {@code int}. Values are little-endian. A read or write does not need to be
 * aligned. New memory holds junk, not zeros, unless the lab says otherwise. An access outside
 * {@code lo()..hi()} throws {@link WildAccessException}.
 *
 * <p>For your own tests, create a heap with {@code new ArrayHeap()}.
 */
public interface Heap {
  /**
   * Extends the heap, like {@code mem_sbrk}. Returns the old break, which is the address of the
   * first new byte. Returns -1 if {@code bytes} is negative, or if the heap would exceed its size
   * limit.
   */
  int sbrk(int bytes);

  /** The address of the first byte. It is a multiple of 4096. */
  int lo();

  /** The address of the last byte. While the heap is empty, this is {@code lo() - 1}. */
  int hi();

  /** The number of bytes in the heap. */
  int size();

  /** The alignment that the lab requires. Every payload address must be a multiple of it. */
  int alignment();

  /** Reads four bytes: one word. */
  int getInt(int address);

  /** Writes four bytes: one word. */
  void putInt(int address, int value);

  /** Reads eight bytes. */
  long getLong(int address);

  /** Writes eight bytes. */
  void putLong(int address, long value);

  /** Reads two bytes as an unsigned value. */
  int getShort(int address);

  /** Writes the low two bytes of {@code value}. */
  void putShort(int address, int value);

  /** Reads one byte as an unsigned value. */
  int getByte(int address);

  /** Writes the low byte of {@code value}. */
  void putByte(int address, int value);

  /** Copies bytes, like {@code memmove}. The two ranges may overlap. */
  void copy(int to, int from, int bytes);

  /** Sets {@code bytes} bytes to the low 8 bits of {@code value}, like {@code memset}. */
  void fill(int address, int bytes, int value);
}
