package malloclab.allocators;

import malloclab.FreeLists;
import malloclab.Layout;
import malloclab.Walker;

/**
 * The allocator for the fragmentation study and the fit-policy lab. It has a large header, no
 * footer, and a free list in address order.
 *
 * <pre>
 * | unused ... | size | allocated | successor | predecessor | payload ... |
 * </pre>
 *
 * <p>The size is the size of the payload. The successor and predecessor are a free block's
 * neighbours on the free list. Because the list is in address order, a freed block can coalesce
 * only with those two blocks. So no footer is needed.
 *
 * <p>When no block fits, the heap grows by exactly one block, even if the last block is free.
 *
 * <p>In the worst case, malloc and free take time proportional to the number of free blocks.
 *
 * <p>Run {@code ./grade compare linked:fit=first linked:fit=best --lab fragmentation}.
 */
public final class LinkedAllocator extends BaseAllocator {
  /** The size of the four fields. A larger header has unused bytes before them. */
  public static final int MIN_HEADER = 16;

  // Offsets from the payload. They are negative, and the same for every header size.
  private static final int SIZE = -16;
  private static final int ALLOCATED = -12;
  private static final int SUCCESSOR = -8;
  private static final int PREDECESSOR = -4;

  private final int requestedHeaderSize;
  private final Fit fit;
  private int headerSize;
  private int head;

  /** The block that next fit found most recently. */
  private int rover;

  public LinkedAllocator() {
    this(32, Fit.FIRST);
  }

  /** The header size is rounded up to the lab's alignment, like a request size. */
  public LinkedAllocator(int header, Fit fit) {
    if (header < MIN_HEADER) {
      throw new IllegalArgumentException("a header needs " + MIN_HEADER + " bytes");
    }
    this.requestedHeaderSize = header;
    this.fit = fit;
  }

  @Override
  void initHeap() {
    headerSize = roundUp(requestedHeaderSize, heap.alignment());
    head = NULL;
    rover = NULL;
  }

  @Override
  public int malloc(int size) {
    if (!isValidRequest(size)) {
      return NULL;
    }
    int needed = roundUp(size, heap.alignment());
    int block = fit == Fit.NEXT ? findNextFit(needed) : findFit(needed);
    return block == NULL ? extendHeap(needed) : place(block, needed);
  }

  @Override
  public void free(int ptr) {
    if (ptr == NULL) {
      return;
    }
    int before = findPredecessor(ptr);
    int after = before == NULL ? head : successor(before);
    heap.putInt(ptr + ALLOCATED, 0);
    insertFreeBlock(before, ptr, after);
    coalesceIfAdjacent(ptr, after);
    coalesceIfAdjacent(before, ptr);
  }

  /**
   * Returns the nearest free block before this block, or NULL. Two searches run together, and the
   * first to finish gives the answer. One follows the free list, which is fast when few blocks are
   * free. The other walks through the next blocks in memory to a free one, which is fast when many
   * are free.
   */
  private int findPredecessor(int block) {
    int before = NULL;
    int listed = head;
    int neighbour = block;
    while (listed != NULL && listed < block) {
      before = listed;
      listed = successor(listed);
      if (neighbour <= heap.hi()) {
        if (heap.getInt(neighbour + ALLOCATED) == 0) {
          return predecessor(neighbour);
        }
        neighbour += payloadSize(neighbour) + headerSize;
      }
    }
    return before;
  }

  private int findFit(int needed) {
    int chosen = NULL;
    int chosenSize = 0;
    for (int block = head; block != NULL; block = successor(block)) {
      int size = payloadSize(block);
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

  /** The first fit that ends after the rover. If there is none, the first fit in the heap. */
  private int findNextFit(int needed) {
    int chosen = findFit(needed);
    for (int block = chosen; block != NULL; block = successor(block)) {
      int size = payloadSize(block);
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

  private int place(int block, int needed) {
    if (payloadSize(block) - needed > headerSize) {
      split(block, needed);
    }
    removeFreeBlock(block);
    heap.putInt(block + ALLOCATED, 1);
    return block;
  }

  /** Adds one allocated block to the heap. Returns it, or NULL. */
  private int extendHeap(int needed) {
    int start = heap.sbrk(headerSize + needed);
    return start == -1 ? NULL : makeBlock(start + headerSize, needed, 1);
  }

  private void split(int block, int needed) {
    int remainderSize = payloadSize(block) - needed - headerSize;
    int remainder = makeBlock(block + needed + headerSize, remainderSize, 0);
    heap.putInt(block + SIZE, needed);
    insertFreeBlock(block, remainder, successor(block));
  }

  private void coalesceIfAdjacent(int before, int after) {
    if (before != NULL && before + payloadSize(before) + headerSize == after) {
      heap.putInt(before + SIZE, after + payloadSize(after) - before);
      link(before, successor(after));
    }
  }

  private void insertFreeBlock(int before, int block, int after) {
    link(before, block);
    link(block, after);
  }

  private void removeFreeBlock(int block) {
    link(predecessor(block), successor(block));
  }

  private int makeBlock(int block, int size, int allocated) {
    heap.putInt(block + SIZE, size);
    heap.putInt(block + ALLOCATED, allocated);
    return block;
  }

  /** Makes two free blocks neighbours on the list. NULL means the start or the end of the list. */
  private void link(int before, int after) {
    if (before == NULL) {
      head = after;
    } else {
      heap.putInt(before + SUCCESSOR, after);
    }
    if (after != NULL) {
      heap.putInt(after + PREDECESSOR, before);
    }
  }

  private int successor(int block) {
    return heap.getInt(block + SUCCESSOR);
  }

  private int predecessor(int block) {
    return heap.getInt(block + PREDECESSOR);
  }

  @Override
  int payloadSize(int block) {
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
      return heap.size() == 0 ? NULL : heap.lo() + headerSize;
    }

    @Override
    public int headerBytes() {
      return headerSize;
    }

    @Override
    public int size(int block) {
      return headerSize + payloadSize(block);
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
      return successor(block);
    }

    @Override
    public int previous(int block) {
      return predecessor(block);
    }
  }
}
