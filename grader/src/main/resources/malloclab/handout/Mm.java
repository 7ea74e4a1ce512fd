import malloclab.Heap;
import malloclab.MmAllocator;

/**
 * Your allocator. This version is correct, but it is slow and it wastes memory. Run ./grade, and
 * then improve it.
 *
 * <p>Each block is a 4-byte header followed by a payload. There are no gaps between blocks. The
 * header holds the block size, which includes the header. Bit 0 of the header is set while the
 * block is allocated. A variable named {@code block} holds the address of a payload.
 *
 * <pre>
 * | padding | header | payload ... | header | payload ... |
 * </pre>
 *
 * <p>What to try first: split a block that is too large, and coalesce adjacent free blocks. Then
 * keep an explicit free list, so that malloc does not visit allocated blocks. See
 * docs/student-guide.md.
 */
public class Mm implements MmAllocator {
  private static final int HEADER = 4;
  private static final int ALLOCATED = 1;

  private Heap heap;
  private int alignment;

  @Override
  public void init(Heap heap) {
    this.heap = heap;
    alignment = Math.max(8, heap.alignment());
    heap.sbrk(alignment - HEADER); // Padding, so that the first payload is aligned.
  }

  @Override
  public int malloc(int size) {
    if (size <= 0) {
      return NULL;
    }
    // Add the header, and round up to a multiple of the alignment.
    int needed = (size + HEADER + alignment - 1) / alignment * alignment;
    int block = heap.lo() + alignment;
    while (block <= heap.hi()) {
      int header = heap.getInt(block - HEADER);
      // A free block's header is just its size. Blocks are never split, so skip a block that is
      // more than twice as large as needed.
      if ((header & ALLOCATED) == 0 && header >= needed && header / 2 <= needed) {
        heap.putInt(block - HEADER, header | ALLOCATED);
        return block;
      }
      block += header & ~ALLOCATED;
    }
    // No free block fits, so extend the heap.
    if (heap.sbrk(needed) == -1) {
      return NULL;
    }
    heap.putInt(block - HEADER, needed | ALLOCATED);
    return block;
  }

  @Override
  public void free(int ptr) {
    if (ptr != NULL) {
      heap.putInt(ptr - HEADER, blockSize(ptr)); // This clears the allocated bit.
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
    int payloadSize = blockSize(ptr) - HEADER;
    if (size <= payloadSize) {
      return ptr;
    }
    int moved = malloc(size + size / 2); // Ask for extra, because the block may grow again.
    if (moved != NULL) {
      heap.copy(moved, ptr, payloadSize);
      free(ptr);
    }
    return moved;
  }

  private int blockSize(int block) {
    return heap.getInt(block - HEADER) & ~ALLOCATED;
  }
}
