package malloclab.checker;

/**
 * A block as its header describes it.
 *
 * @param address the payload's address, which identifies the block
 * @param start the header's address
 * @param size the block size, including the header and any footer
 */
public record Block(int address, int start, int size, boolean allocated) {
  /** The address of the first byte after the block. */
  public int end() {
    return start + size;
  }

  public boolean contains(int byteAddress) {
    return byteAddress >= start && byteAddress < end();
  }
}
