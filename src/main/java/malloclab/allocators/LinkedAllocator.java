package malloclab.allocators;

import malloclab.FreeLists;
import malloclab.Layout;
import malloclab.Walker;

/**
 * The allocator of the fragmentation study and the fit-policy lab: a large header, no footer, and a
 * free list in address order.
 *
 * <pre>
 * | size | allocated | next free | previous free | unused ... | payload ... |
 * </pre>
 *
 * <p>The size is the payload's. Because the list is in address order, the free blocks that a freed
 * one might merge with are its two neighbours on the list, so no footer is needed. When nothing
 * fits, the heap grows by exactly one block, even if the last block is free.
 *
 * <p>Neither malloc nor free takes more time than in proportion to the free blocks. Run {@code
 * ./grade compare linked:fit=first linked:fit=best --lab fragmentation}.
 */
public final class LinkedAllocator extends BaseAllocator {
  /** The four fields take this much; a larger header is padded. */
  public static final int MIN_HEADER = 16;

  // Measured back from the payload, so that they do not depend on the header's size.
  private static final int SIZE = -16;
  private static final int ALLOCATED = -12;
  private static final int NEXT = -8;
  private static final int PREVIOUS = -4;

  private final int requestedHeader;
  private final Fit fit;
  private int header;
  private int head;

  /** The block that next fit found last. */
  private int rover;

  public LinkedAllocator() {
    this(32, Fit.FIRST);
  }

  /** The header is rounded up to the lab's alignment, as requests are. */
  public LinkedAllocator(int header, Fit fit) {
    if (header < MIN_HEADER) {
      throw new IllegalArgumentException("a header needs " + MIN_HEADER + " bytes");
    }
    this.requestedHeader = header;
    this.fit = fit;
  }

  @Override
  void format() {
    header = roundUp(requestedHeader, heap.alignment());
    head = NULL;
    rover = NULL;
  }

  @Override
  public int malloc(int size) {
    if (!isServable(size)) {
      return NULL;
    }
    int needed = roundUp(size, heap.alignment());
    int block = fit == Fit.NEXT ? findNextFit(needed) : findFit(needed);
    if (block == NULL) {
      return grow(needed);
    }
    if (capacity(block) - needed > header) {
      split(block, needed);
    }
    join(previous(block), next(block));
    heap.putInt(block + ALLOCATED, 1);
    return block;
  }

  @Override
  public void free(int ptr) {
    if (ptr == NULL) {
      return;
    }
    int below = freeBlockBelow(ptr);
    int above = below == NULL ? head : next(below);
    heap.putInt(ptr + ALLOCATED, 0);
    join(below, ptr);
    join(ptr, above);
    mergeIfAdjacent(ptr, above);
    mergeIfAdjacent(below, ptr);
  }

  /**
   * Where a block belongs on the list. Following the list is quick when few blocks are free, and
   * stepping up to the next free block is quick when many are, so the two race.
   */
  private int freeBlockBelow(int block) {
    int below = NULL;
    int listed = head;
    int neighbour = block;
    while (listed != NULL && listed < block) {
      below = listed;
      listed = next(listed);
      if (neighbour <= heap.hi()) {
        if (heap.getInt(neighbour + ALLOCATED) == 0) {
          return previous(neighbour);
        }
        neighbour += capacity(neighbour) + header;
      }
    }
    return below;
  }

  private int findFit(int needed) {
    int chosen = NULL;
    int chosenSize = 0;
    for (int block = head; block != NULL; block = next(block)) {
      int size = capacity(block);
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

  /** The first fit that reaches past the rover, or else, wrapping round, the first of all. */
  private int findNextFit(int needed) {
    int chosen = findFit(needed);
    for (int block = chosen; block != NULL; block = next(block)) {
      int size = capacity(block);
      if (size >= needed && block + size > rover) {
        chosen = block;
        break;
      }
    }
    if (chosen != NULL) {
      rover = chosen;
    }
    return chosen;
  }

  private int grow(int needed) {
    int start = heap.sbrk(header + needed);
    return start == -1 ? NULL : makeBlock(start + header, needed, 1);
  }

  private void split(int block, int needed) {
    int rest = makeBlock(block + needed + header, capacity(block) - needed - header, 0);
    heap.putInt(block + SIZE, needed);
    join(rest, next(block));
    join(block, rest);
  }

  private void mergeIfAdjacent(int below, int above) {
    if (below != NULL && below + capacity(below) + header == above) {
      heap.putInt(below + SIZE, above + capacity(above) - below);
      join(below, next(above));
    }
  }

  private int makeBlock(int block, int size, int allocated) {
    heap.putInt(block + SIZE, size);
    heap.putInt(block + ALLOCATED, allocated);
    return block;
  }

  /** Makes two free blocks neighbours on the list. NULL stands for either end of it. */
  private void join(int before, int after) {
    if (before == NULL) {
      head = after;
    } else {
      heap.putInt(before + NEXT, after);
    }
    if (after != NULL) {
      heap.putInt(after + PREVIOUS, before);
    }
  }

  private int next(int block) {
    return heap.getInt(block + NEXT);
  }

  private int previous(int block) {
    return heap.getInt(block + PREVIOUS);
  }

  @Override
  int capacity(int block) {
    return heap.getInt(block + SIZE);
  }

  @Override
  public Layout layout() {
    Description description = new Description();
    return Layout.walkedBy(description).withFreeLists(description);
  }

  private final class Description implements Walker, FreeLists {
    @Override
    public int first() {
      return heap.size() == 0 ? NULL : heap.lo() + header;
    }

    @Override
    public int headerBytes() {
      return header;
    }

    @Override
    public int size(int block) {
      return header + capacity(block);
    }

    @Override
    public boolean isAllocated(int block) {
      return heap.getInt(block + ALLOCATED) != 0;
    }

    @Override
    public int head(int list) {
      return head;
    }

    @Override
    public int next(int block) {
      return LinkedAllocator.this.next(block);
    }

    @Override
    public int previous(int block) {
      return LinkedAllocator.this.previous(block);
    }
  }
}
