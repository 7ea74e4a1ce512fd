package malloclab;

/**
 * How {@link MmAllocator#free} rejects an address that is not a live block. Throw it before
 * changing anything, so that the heap stays intact.
 */
public final class BadFreeException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadFreeException(String reason) {
    super(reason);
  }
}
