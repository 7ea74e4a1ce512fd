package malloclab.allocators;

/**
 * Lesson 1: the implicit free list. There is no list at all; a search steps from header to header,
 * through allocated and free blocks alike.
 *
 * <p>A free takes constant time, and a malloc takes time in proportion to all the blocks.
 *
 * <p>Run {@code ./grade compare implicit:fit=first implicit:fit=next implicit:fit=best}. Next fit
 * is much the fastest, since it does not pass the same full blocks each time, and best fit wastes
 * the least.
 */
public final class ImplicitAllocator extends BoundaryTagAllocator {
  private final Fit fit;

  /** Where a search starts. It is always a block, and only next fit moves it off the first. */
  private int rover;

  public ImplicitAllocator() {
    this(Fit.FIRST);
  }

  public ImplicitAllocator(Fit fit) {
    this.fit = fit;
  }

  @Override
  void format() {
    if (openHeap(0)) {
      rover = firstBlock();
      grow(CHUNK);
    }
  }

  @Override
  int findFit(int size) {
    int block = search(rover, heap.hi() + 1, size);
    if (block == NULL) {
      block = search(firstBlock(), rover, size);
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
        if (fit.settlesFor(size, needed)) {
          break;
        }
      }
      block += size;
    }
    return chosen;
  }

  @Override
  void enlist(int block, int size) {
    // A merge may swallow the rover's block, whose header is then no longer kept up to date.
    if (rover > block && rover < block + size) {
      rover = block;
    }
  }

  @Override
  void delist(int block, int size) {
    // The allocated bit is all that a search looks at.
  }
}
