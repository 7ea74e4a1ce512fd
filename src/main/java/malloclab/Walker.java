package malloclab;

/**
 * Reads a block format of your own for the heap checker. Blocks lie end to end, each a header and
 * then a payload, and a block is named by its payload's address.
 */
public interface Walker {
  /** The first block, or NULL if there is none. */
  int first();

  /** How many bytes of a block lie before its payload. */
  int headerBytes();

  /** A block's whole size, header included. The next block is {@code block + size(block)}. */
  int size(int block);

  boolean isAllocated(int block);

  /** How many bytes at the end of the heap belong to no block, such as an epilogue. */
  default int trailerBytes() {
    return 0;
  }
}
