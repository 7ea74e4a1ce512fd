package malloclab;

/**
 * Describes your own block format to the heap checker.
 *
 * <p>Each block must be a header followed by a payload, with no gaps between blocks. In these
 * methods, a block is the address of its payload.
 */
public interface Walker {
  /** The first block, or NULL if there is none. */
  int first();

  /** The size of a header: the number of bytes in a block before its payload. */
  int headerBytes();

  /** The block size, including the header. The next block is at {@code block + size(block)}. */
  int size(int block);

  boolean isAllocated(int block);

  /** The number of bytes at the end of the heap that are in no block, such as an epilogue. */
  default int trailerBytes() {
    return 0;
  }
}
