package malloclab;

/**
 * Describes circular free lists to the heap checker. Pass it to {@link Layout#withFreeLists}.
 *
 * <p>{@link #next} and {@link #previous} return the links as they are stored. The checker calls
 * them for a sentinel too.
 */
public interface CircularLists extends FreeLists {
  /**
   * The node that is always on this list, and is not a free block. If your lists have no sentinels,
   * return NULL and override {@link #head}.
   */
  int sentinel(int list);

  /** The first node of a list. By default, it is the successor of the sentinel. */
  @Override
  default int head(int list) {
    int sentinel = sentinel(list);
    return sentinel == MmAllocator.NULL ? MmAllocator.NULL : next(sentinel);
  }
}
