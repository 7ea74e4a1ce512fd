package malloclab;

/**
 * Reads your free lists for the heap checker. Blocks are named by their payload's address and a
 * list ends at NULL, so translate offsets, sentinels and circular links here.
 */
public interface FreeLists {
  /** From {@link #previous} or {@link #listFor}: there is nothing to check. */
  int UNCHECKED = -1;

  /** From {@link #listFor}: free blocks of this size are on no list. */
  int UNLISTED = -2;

  /** How many lists there are. They are numbered from 0. */
  default int count() {
    return 1;
  }

  /** The first block of a list, or NULL. */
  int head(int list);

  /** The block after this one on its list, or NULL. */
  int next(int block);

  /** The block before this one, or NULL. Leave it out for singly linked lists. */
  default int previous(int block) {
    return UNCHECKED;
  }

  /** The list on which a free block of this whole size belongs. */
  default int listFor(int size) {
    return UNCHECKED;
  }
}
