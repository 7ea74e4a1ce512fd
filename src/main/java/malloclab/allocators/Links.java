package malloclab.allocators;

import static malloclab.MmAllocator.NULL;

import malloclab.Heap;

/**
 * Doubly linked lists threaded through the payloads of free blocks, which nobody else is using. A
 * list is named by the address of the heap word that holds its head.
 *
 * <pre>
 * | header | next | previous | ... | footer |
 * </pre>
 */
final class Links {
  private static final int NEXT = 0;
  private static final int PREVIOUS = 4;

  private Links() {}

  static int next(Heap heap, int block) {
    return heap.getInt(block + NEXT);
  }

  static int previous(Heap heap, int block) {
    return heap.getInt(block + PREVIOUS);
  }

  /** Puts a block at the front of a list. */
  static void push(Heap heap, int list, int block) {
    int first = heap.getInt(list);
    heap.putInt(block + NEXT, first);
    heap.putInt(block + PREVIOUS, NULL);
    if (first != NULL) {
      heap.putInt(first + PREVIOUS, block);
    }
    heap.putInt(list, block);
  }

  /** Takes a block off a list, and says whether that emptied it. */
  static boolean remove(Heap heap, int list, int block) {
    int next = next(heap, block);
    int previous = previous(heap, block);
    heap.putInt(previous == NULL ? list : previous + NEXT, next);
    if (next != NULL) {
      heap.putInt(next + PREVIOUS, previous);
    }
    return next == NULL && previous == NULL;
  }
}
