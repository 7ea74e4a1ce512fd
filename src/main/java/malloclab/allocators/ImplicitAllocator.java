package malloclab.allocators;

/**
 * Lesson 1: the implicit free list. No links are stored. A search moves from each header to the
 * next, through both allocated and free blocks.
 *
 * <p>Free takes constant time. Malloc takes time proportional to the number of all blocks.
 *
 * <p>Run {@code ./grade compare implicit:fit=first implicit:fit=next implicit:fit=best}. Next fit
 * is by far the fastest, because it does not visit the same allocated blocks in every search. Best
 * fit has the highest utilisation.
 */
public final class ImplicitAllocator extends BoundaryTagAllocator {
  private final Fit fit;

  /** The block at which a search starts. It is the first block, except with next fit. */
  private int rover;

  public ImplicitAllocator() {
    this(Fit.FIRST);
  }

  public ImplicitAllocator(Fit fit) {
    this.fit = fit;
  }

  @Override
  void initHeap() {
    if (createEmptyHeap(0)) {
      rover = firstBlock();
      extendHeap(CHUNK);
    }
  }

  @Override
  int findFit(int needed) {
    int block = search(rover, heap.hi() + 1, needed);
    if (block == NULL) {
      block = search(firstBlock(), rover, needed);
    }
    if (block != NULL && fit == Fit.NEXT) {
      rover = block;
    }
    return block;
  }

  private int search(int from, int to, int needed) {
    int chosen = NULL;
    int chosenSize = 0;
    int block = from;
    while (block < to) {
      int header = header(block);
      int size = sizeIn(header);
      if (isFree(header) && size >= needed && (chosen == NULL || fit.prefers(size, chosenSize))) {
        chosen = block;
        chosenSize = size;
        if (fit.canStopAt(size, needed)) {
          break;
        }
      }
      block += size;
    }
    return chosen;
  }

  @Override
  void insertFreeBlock(int block, int size) {
    // Coalescing may leave the rover inside this block, where there is no valid header.
    if (rover > block && rover < block + size) {
      rover = block;
    }
  }

  @Override
  void removeFreeBlock(int block, int size) {
    // There is no list to update. A search reads only the headers.
  }
}
