package malloclab.allocators;

import malloclab.Layout;

/**
 * Lesson 2: the explicit free list. The free blocks are linked together (see {@link Links}), so a
 * search never visits an allocated block. A freed block is inserted at the front of the list: last
 * in, first out (LIFO). The head of the list is the heap's first word, which was padding in lesson
 * 1.
 *
 * <p>There is one more invariant: the list holds every free block once, and nothing else.
 *
 * <p>Free takes constant time. Malloc takes time proportional to the number of free blocks.
 *
 * <p>Realloc now resizes a block in place when it can. This avoids both a copy and a second block.
 *
 * <p>Run {@code ./grade compare implicit explicit}. Expect more than ten times the throughput, and
 * much higher utilisation on realloc.rep. Utilisation is lower on the random traces, because LIFO
 * order spreads the blocks over the heap.
 */
public final class ExplicitAllocator extends BoundaryTagAllocator {
  private final Fit fit;
  private int list;

  /** The block on the list at which next fit continues its search, or NULL. */
  private int rover;

  public ExplicitAllocator() {
    this(Fit.FIRST);
  }

  public ExplicitAllocator(Fit fit) {
    this.fit = fit;
  }

  @Override
  void initHeap() {
    if (createEmptyHeap(0)) {
      list = heap.lo();
      heap.putInt(list, NULL);
      rover = NULL;
      extendHeap(CHUNK);
    }
  }

  @Override
  int findFit(int needed) {
    int block = search(rover, NULL, needed);
    if (block == NULL) {
      block = search(heap.getInt(list), rover, needed);
    }
    if (block != NULL && fit == Fit.NEXT) {
      rover = block;
    }
    return block;
  }

  private int search(int from, int to, int needed) {
    int chosen = NULL;
    int chosenSize = 0;
    for (int block = from; block != to; block = Links.successor(heap, block)) {
      int size = size(block);
      if (size >= needed && (chosen == NULL || fit.prefers(size, chosenSize))) {
        chosen = block;
        chosenSize = size;
        if (fit.canStopAt(size, needed)) {
          break;
        }
      }
    }
    return chosen;
  }

  @Override
  int resize(int block, int size) {
    int needed = blockSizeFor(size);
    if (!growInPlace(block, needed)) {
      return super.resize(block, size);
    }
    // Keep a small remainder for the next realloc. Split the block and free a large remainder.
    int remainder = size(block) - needed;
    if (remainder > CHUNK || remainder >= Math.max(MIN_BLOCK, needed / 4)) {
      markAllocated(block, needed);
      free(markAllocated(block + needed, remainder));
    }
    return block;
  }

  @Override
  void insertFreeBlock(int block, int size) {
    Links.insert(heap, list, block);
  }

  @Override
  void removeFreeBlock(int block, int size) {
    if (block == rover) {
      rover = Links.successor(heap, block);
    }
    Links.remove(heap, list, block);
  }

  @Override
  public Layout layout() {
    Layout blocks = super.layout();
    return hasPrologue() ? blocks.withFreeLists(new LinkedLists(heap, list, 1)) : blocks;
  }
}
