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
 * <p>Run {@code ./grade compare implicit explicit}, and expect many times the throughput. It is
 * still slow on the binary traces, where thousands of free blocks are all too small.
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
    openHeap(0);
    list = heap.lo();
    heap.putInt(list, NULL);
    rover = NULL;
    grow(CHUNK);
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
    return super.layout().withFreeLists(new LinkedLists(heap, list, 1));
  }
}
