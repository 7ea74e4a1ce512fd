import malloclab.*;

/** One circular list with a sentinel. Only free blocks have footers, and bit 2 says which do. */
public class Mm implements MmAllocator {
  static final int AFTER_ALLOCATED = 4;

  Heap heap;
  int sentinel;

  int header(int block) { return heap.getInt(block - 4); }
  int size(int block) { return header(block) & ~7; }
  int successor(int block) { return heap.getInt(block); }
  int predecessor(int block) { return heap.getInt(block + 4); }
  void join(int first, int second) { heap.putInt(first, second); heap.putInt(second + 4, first); }
  void unlink(int block) { join(predecessor(block), successor(block)); }

  public void init(Heap heap) {
    this.heap = heap;
    sentinel = heap.sbrk(24) + 8;
    heap.putInt(sentinel - 4, 16 | 1);
    heap.putInt(sentinel + 8, 16 | 1);
    heap.putInt(sentinel + 12, AFTER_ALLOCATED | 1);
    join(sentinel, sentinel);
  }

  int release(int block, int size) {
    if ((header(block + size) & 1) == 0) {
      unlink(block + size);
      size += size(block + size);
    }
    if ((header(block) & AFTER_ALLOCATED) == 0) {
      int before = heap.getInt(block - 8);
      block -= before;
      size += before;
      unlink(block);
    }
    heap.putInt(block - 4, size | AFTER_ALLOCATED);
    heap.putInt(block + size - 8, size);
    heap.putInt(block + size - 4, header(block + size) & ~AFTER_ALLOCATED);
    join(block, successor(sentinel));
    join(sentinel, block);
    return block;
  }

  public int malloc(int size) {
    int needed = Math.max(16, (size + 11) & ~7);
    int block = successor(sentinel);
    while (block != sentinel && size(block) < needed) block = successor(block);
    if (block == sentinel) {
      block = heap.sbrk(needed + 1024);
      if (block == -1) return NULL;
      heap.putInt(block + needed + 1020, 1);
      block = release(block, needed + 1024);
    }
    unlink(block);
    int whole = size(block);
    heap.putInt(block - 4, (whole - needed < 16 ? whole : needed) | AFTER_ALLOCATED | 1);
    if (whole - needed < 16) {
      heap.putInt(block + whole - 4, header(block + whole) | AFTER_ALLOCATED);
    } else {
      heap.putInt(block + needed - 4, AFTER_ALLOCATED);
      release(block + needed, whole - needed);
    }
    return block;
  }

  public void free(int ptr) {
    if (ptr != NULL) release(ptr, size(ptr));
  }

  public int realloc(int ptr, int size) {
    int moved = size == 0 ? NULL : malloc(size);
    if (ptr != NULL && moved != NULL) heap.copy(moved, ptr, Math.min(size, size(ptr) - 4));
    free(ptr);
    return moved;
  }
  /*members*/
}
