package malloclab.allocators;

import malloclab.Heap;
import malloclab.MmAllocator;

/** Builds realloc and calloc from malloc and free. This works for every block format. */
abstract class BaseAllocator implements MmAllocator {
  /** No heap is larger than this. Refusing larger requests prevents overflow in sums of sizes. */
  static final int MAX_REQUEST = 1 << 30;

  Heap heap;

  @Override
  public final void init(Heap heap) {
    this.heap = heap;
    initHeap();
  }

  /** Sets up an empty heap. */
  abstract void initHeap();

  /** How many bytes of an allocated block the program may use. */
  abstract int payloadSize(int block);

  @Override
  public final int realloc(int ptr, int size) {
    if (ptr == NULL) {
      return malloc(size);
    }
    if (size == 0) {
      free(ptr);
      return NULL;
    }
    return isValidRequest(size) ? resize(ptr, size) : NULL;
  }

  /** Resizes an allocated block in the way that always works: malloc, copy, free. */
  int resize(int block, int size) {
    int moved = malloc(size);
    if (moved != NULL) {
      heap.copy(moved, block, Math.min(size, payloadSize(block)));
      free(block);
    }
    return moved;
  }

  @Override
  public final int calloc(int count, int size) {
    long bytes = (long) count * size;
    boolean overflows = bytes != (int) bytes;
    if (size < 0 || overflows) {
      return NULL;
    }
    int block = malloc((int) bytes);
    if (block != NULL) {
      heap.fill(block, (int) bytes, 0);
    }
    return block;
  }

  static boolean isValidRequest(int size) {
    return size > 0 && size <= MAX_REQUEST;
  }

  /** Rounds a size up to a multiple of {@code alignment}, which must be a power of two. */
  static int roundUp(int size, int alignment) {
    int lowBits = alignment - 1;
    return (size + lowBits) & ~lowBits;
  }
}
