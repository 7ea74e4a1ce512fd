package malloclab.checker;

/**
 * A block as its header describes it.
 *
 * @param address the payload's address, which names the block
 * @param start the header's address
 * @param size the whole size, tags included
 */
public record Block(int address, int start, int size, boolean allocated) {
  /** The address just past the block. */
  public int end() {
    return start + size;
  }

  public boolean contains(int byteAddress) {
    return byteAddress >= start && byteAddress < end();
  }
}
