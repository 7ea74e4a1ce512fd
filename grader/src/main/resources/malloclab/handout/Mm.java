import malloclab.Heap;
import malloclab.MmAllocator;

/**
 * Your allocator. This one is correct, slow and wasteful: run ./grade, then make it better.
 *
 * <p>Blocks lie end to end. Each has a 4-byte header just before its payload, which holds the
 * block's whole size, with bit 0 set while it is in use:
 *
 * <pre>
 * | padding | header | payload ... | header | payload ... |
 * </pre>
 *
 * <p>To try first: split a block that is too large, and merge free neighbours. Then keep a list of
 * the free blocks, so that malloc need not look at the others. See docs/student-guide.md.
 */
public class Mm implements MmAllocator {
  private static final int HEADER = 4;
  private static final int IN_USE = 1;

  private Heap heap;
  private int alignment;

  @Override
  public void init(Heap heap) {
    this.heap = heap;
    alignment = Math.max(8, heap.alignment());
    heap.sbrk(alignment - HEADER); // The padding, so that the first payload is aligned.
  }

  @Override
  public int malloc(int size) {
    if (size <= 0) {
      return NULL;
    }
    int needed = (size + HEADER + alignment - 1) / alignment * alignment;
    int block = heap.lo() + alignment;
    while (block <= heap.hi()) {
      int header = heap.getInt(block - HEADER);
      // A block that is far too large is passed over, since it would be used whole.
      if ((header & IN_USE) == 0 && header >= needed && header / 2 <= needed) {
        heap.putInt(block - HEADER, header | IN_USE);
        return block;
      }
      block += header & ~IN_USE;
    }
    if (heap.sbrk(needed) == -1) {
      return NULL;
    }
    heap.putInt(block - HEADER, needed | IN_USE);
    return block;
  }

  @Override
  public void free(int ptr) {
    if (ptr != NULL) {
      heap.putInt(ptr - HEADER, blockSize(ptr));
    }
  }

  @Override
  public int realloc(int ptr, int size) {
    if (ptr == NULL) {
      return malloc(size);
    }
    if (size == 0) {
      free(ptr);
      return NULL;
    }
    int capacity = blockSize(ptr) - HEADER;
    if (size <= capacity) {
      return ptr;
    }
    int moved = malloc(size + size / 2); // With room to spare, since it may grow again.
    if (moved != NULL) {
      heap.copy(moved, ptr, capacity);
      free(ptr);
    }
    return moved;
  }

  private int blockSize(int block) {
    return heap.getInt(block - HEADER) & ~IN_USE;
  }
}
