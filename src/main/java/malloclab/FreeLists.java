package malloclab;

/**
 * Describes your free lists to the heap checker.
 *
 * <p>In these methods, a block is the address of its payload, and a list ends with NULL. If your
 * lists use offsets, convert them to that form here. For circular lists, use {@link CircularLists}.
 */
public interface FreeLists {
  /** Return this from {@link #previous} or {@link #listFor} to skip that check. */
  int UNCHECKED = -1;

  /** Return this from {@link #listFor} if free blocks of that size are not kept on any list. */
  int UNLISTED = -2;

  /** How many lists there are. They are numbered from 0. */
  default int count() {
    return 1;
  }

  /** The first block of a list, or NULL if the list is empty. */
  int head(int list);

  /** The block's successor on its free list, or NULL if it is the last. */
  int next(int block);

  /**
   * The block's predecessor on its free list, or NULL if it is the first. For singly linked lists,
   * do not override this method.
   */
  default int previous(int block) {
    return UNCHECKED;
  }

  /**
   * The number of the list for free blocks of this size. The size includes the header and footer.
   */
  default int listFor(int size) {
    return UNCHECKED;
  }
}
