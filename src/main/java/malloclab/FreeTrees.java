package malloclab;

/**
 * Describes your binary trees of free blocks to the heap checker.
 *
 * <p>In these methods, a block is the address of its payload, and a missing child is NULL. If your
 * trees use offsets or a sentinel node, convert them to that form here.
 */
public interface FreeTrees {
  /** How many trees there are. They are numbered from 0. */
  default int count() {
    return 1;
  }

  /** The root of a tree, or NULL if the tree is empty. */
  int root(int tree);

  int left(int block);

  int right(int block);

  /** The block's parent, or NULL for the root. Override this only if your nodes store it. */
  default int parent(int block) {
    return FreeLists.UNCHECKED;
  }

  /**
   * What the tree is sorted by, such as the block's size or its address. No key in a left subtree
   * may be larger than this, and no key in a right subtree may be smaller. By default, the order is
   * not checked.
   */
  default long key(int block) {
    return 0;
  }

  /**
   * The next block with the same key, or NULL. Override this if each node is the head of a list of
   * such blocks.
   */
  default int next(int block) {
    return MmAllocator.NULL;
  }

  /**
   * The number of the tree for free blocks of this size, or {@link FreeLists#UNLISTED} if they are
   * in no tree. The size includes the header and footer.
   */
  default int treeFor(int size) {
    return FreeLists.UNCHECKED;
  }
}
