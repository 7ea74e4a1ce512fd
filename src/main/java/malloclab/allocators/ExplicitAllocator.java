package malloclab.allocators;

import malloclab.Layout;

/**
 * Lesson 2: the explicit free list. The free blocks are linked together (see {@link Links}), so a
 * search never visits an allocated one. A freed block goes to the front: last in, first out. The
 * list's head is the heap's first word, which was only padding.
 *
 * <p>One more invariant: the list holds every free block once, and nothing else. A free takes
 * constant time, and a malloc takes time in proportion to the free blocks.
 *
 * <p>Realloc now works in place when it can, which saves both the copy and a second block.
 *
 * <p>Run {@code ./grade compare implicit explicit}. Expect over ten times the throughput, and far
 * better utilisation on realloc.rep. On the random traces it is worse, since LIFO order scatters
 * blocks.
 */
public final class ExplicitAllocator extends BoundaryTagAllocator {
  private final Fit fit;
  private int list;

  /** Where next fit resumes: a block on the list, or NULL. */
  private int rover;

  public ExplicitAllocator() {
    this(Fit.FIRST);
  }

  public ExplicitAllocator(Fit fit) {
    this.fit = fit;
  }

  @Override
  void format() {
    if (openHeap(0)) {
      list = heap.lo();
      heap.putInt(list, NULL);
      rover = NULL;
      grow(CHUNK);
    }
  }

  @Override
  int findFit(int size) {
    int block = search(rover, NULL, size);
    if (block == NULL) {
      block = search(heap.getInt(list), rover, size);
    }
    if (block != NULL && fit == Fit.NEXT) {
      rover = block;
    }
    return block;
  }

  private int search(int from, int to, int needed) {
    int chosen = NULL;
    int chosenSize = 0;
    for (int block = from; block != to; block = Links.next(heap, block)) {
      int size = size(block);
      if (size >= needed && (chosen == NULL || fit.prefers(size, chosenSize))) {
        chosen = block;
        chosenSize = size;
        if (fit.settlesFor(size, needed)) {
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
    // A little slack is kept for the next realloc, and the rest is given back.
    int rest = size(block) - needed;
    if (rest > CHUNK || rest >= Math.max(MIN_BLOCK, needed / 4)) {
      allocate(block, needed);
      free(allocate(block + needed, rest));
    }
    return block;
  }

  @Override
  void enlist(int block, int size) {
    Links.push(heap, list, block);
  }

  @Override
  void delist(int block, int size) {
    if (block == rover) {
      rover = Links.next(heap, block);
    }
    Links.remove(heap, list, block);
  }

  @Override
  public Layout layout() {
    Layout blocks = super.layout();
    return isOpen() ? blocks.withFreeLists(new LinkedLists(heap, list, 1)) : blocks;
  }
}
