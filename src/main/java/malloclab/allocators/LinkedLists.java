package malloclab.allocators;

import malloclab.FreeLists;
import malloclab.Heap;

/** Describes {@link Links} lists to the heap checker. Their heads are consecutive heap words. */
class LinkedLists implements FreeLists {
  private final Heap heap;
  private final int heads;
  private final int count;

  LinkedLists(Heap heap, int heads, int count) {
    this.heap = heap;
    this.heads = heads;
    this.count = count;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int head(int list) {
    return heap.getInt(heads + 4 * list);
  }

  @Override
  public int next(int block) {
    return Links.successor(heap, block);
  }

  @Override
  public int previous(int block) {
    return Links.predecessor(heap, block);
  }
}
