package malloclab;

/** A read or write outside the heap. In C, this would be a segmentation fault. */
public final class WildAccessException extends IndexOutOfBoundsException {
  private static final long serialVersionUID = 1;

  private final int address;
  private final int bytes;
  private final boolean write;

  public WildAccessException(int address, int bytes, boolean write) {
    super(
        String.format(
            "%s of %d bytes at 0x%08x is outside the heap",
            write ? "write" : "read", bytes, address));
    this.address = address;
    this.bytes = bytes;
    this.write = write;
  }

  public int address() {
    return address;
  }

  public int bytes() {
    return bytes;
  }

  public boolean isWrite() {
    return write;
  }
}
