package malloclab.allocators;

import malloclab.Heap;
import malloclab.MmAllocator;

/** What follows from malloc and free whatever the blocks look like: realloc and calloc. */
abstract class BaseAllocator implements MmAllocator {
  /** No heap is larger, and refusing more keeps every size calculation from overflowing. */
  static final int MAX_REQUEST = 1 << 30;

  Heap heap;

  @Override
  public final void init(Heap heap) {
    this.heap = heap;
    format();
  }

  /** Sets up an empty heap. */
  abstract void format();

  /** How many bytes the owner of a live block may use. */
  abstract int capacity(int block);

  @Override
  public final int realloc(int ptr, int size) {
    if (ptr == NULL) {
      return malloc(size);
    }
    if (size == 0) {
      free(ptr);
      return NULL;
    }
    return isServable(size) ? resize(ptr, size) : NULL;
  }

  /** Resizes a live block in the way that always works: malloc, copy, free. */
  int resize(int block, int size) {
    int moved = malloc(size);
    if (moved != NULL) {
      heap.copy(moved, block, Math.min(size, capacity(block)));
      free(block);
    }
    return moved;
  }

  @Override
  public final int calloc(int count, int size) {
    long bytes = (long) count * size;
    int block = size < 0 || bytes != (int) bytes ? NULL : malloc((int) bytes);
    if (block != NULL) {
      heap.fill(block, (int) bytes, 0);
    }
    return block;
  }

  static boolean isServable(int size) {
    return size > 0 && size <= MAX_REQUEST;
  }

  /** Rounds up to a multiple of a power of two. */
  static int roundUp(int size, int unit) {
    return (size + unit - 1) & -unit;
  }
}
