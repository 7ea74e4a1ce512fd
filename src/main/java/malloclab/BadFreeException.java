package malloclab;

/**
 * {@link MmAllocator#free} throws this to reject an address that is not an allocated block. Throw
 * it before you change anything, so that the heap stays valid.
 */
public final class BadFreeException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadFreeException(String reason) {
    super(reason);
  }
}
