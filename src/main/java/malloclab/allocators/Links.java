package malloclab.allocators;

import static malloclab.MmAllocator.NULL;

import malloclab.Heap;

/**
 * Doubly linked free lists. The links are stored in the payloads of free blocks, which the program
 * is not using.
 *
 * <pre>
 * | header | successor | predecessor | ... | footer |
 * </pre>
 *
 * <p>A block's <i>successor</i> and <i>predecessor</i> are its neighbours on the list. They can be
 * anywhere in memory. A variable named {@code list} holds the address of the heap word that points
 * to the list's first block.
 */
final class Links {
  private static final int SUCCESSOR = 0;
  private static final int PREDECESSOR = 4;

  private Links() {}

  static int successor(Heap heap, int block) {
    return heap.getInt(block + SUCCESSOR);
  }

  static int predecessor(Heap heap, int block) {
    return heap.getInt(block + PREDECESSOR);
  }

  /** Inserts a block at the front of a list. */
  static void insert(Heap heap, int list, int block) {
    int first = heap.getInt(list);
    heap.putInt(block + SUCCESSOR, first);
    heap.putInt(block + PREDECESSOR, NULL);
    if (first != NULL) {
      heap.putInt(first + PREDECESSOR, block);
    }
    heap.putInt(list, block);
  }

  /** Removes a block from a list. Returns true if the list is now empty. */
  static boolean remove(Heap heap, int list, int block) {
    int successor = successor(heap, block);
    int predecessor = predecessor(heap, block);
    int linkToBlock = predecessor == NULL ? list : predecessor + SUCCESSOR;
    heap.putInt(linkToBlock, successor);
    if (successor != NULL) {
      heap.putInt(successor + PREDECESSOR, predecessor);
    }
    return successor == NULL && predecessor == NULL;
  }
}
