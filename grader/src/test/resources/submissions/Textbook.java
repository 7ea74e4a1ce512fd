import malloclab.Heap;
import malloclab.MmAllocator;

/** An implicit list with next fit, as a student might write it. It does not describe its layout. */
public class Mm implements MmAllocator {
  static final int CHUNK = 4096;

  Heap heap;
  int start;
  int rover;

  int header(int block) { return block - 4; }
  int footer(int block) { return block + size(block) - 8; }
  int size(int block) { return heap.getInt(header(block)) & ~7; }
  boolean used(int block) { return (heap.getInt(header(block)) & 1) == 1; }
  int next(int block) { return block + size(block); }
  int previous(int block) { return block - (heap.getInt(block - 8) & ~7); }

  void mark(int block, int size, int used) {
    heap.putInt(header(block), size | used);
    heap.putInt(footer(block), size | used);
  }

  public void init(Heap heap) {
    this.heap = heap;
    start = heap.sbrk(16) + 8;
    mark(start, 8, 1);
    heap.putInt(start + 4, 1);
    rover = start;
    extend(CHUNK);
  }

  int extend(int bytes) {
    int block = heap.sbrk(bytes);
    if (block == -1) return NULL;
    mark(block, bytes, 0);
    heap.putInt(header(next(block)), 1);
    return merge(block);
  }

  int merge(int block) {
    int size = size(block);
    if (!used(next(block))) size += size(next(block));
    if (!used(previous(block))) {
      block = previous(block);
      size += size(block);
    }
    mark(block, size, 0);
    if (rover > block && rover < block + size) rover = block;
    return block;
  }

  int find(int needed) {
    int from = rover;
    for (; size(rover) > 0; rover = next(rover)) {
      if (!used(rover) && size(rover) >= needed) return rover;
    }
    for (rover = start; rover < from; rover = next(rover)) {
      if (!used(rover) && size(rover) >= needed) return rover;
    }
    return NULL;
  }

  public int malloc(int size) {
    if (size == 0) return NULL;
    int needed = (size + 15) & ~7;
    int block = find(needed);
    if (block == NULL) block = extend(Math.max(needed, CHUNK));
    if (block == NULL) return NULL;
    int rest = size(block) - needed;
    if (rest < 16) {
      mark(block, needed + rest, 1);
    } else {
      mark(block, needed, 1);
      mark(block + needed, rest, 0);
    }
    return block;
  }

  public void free(int ptr) {
    if (ptr == NULL) return;
    mark(ptr, size(ptr), 0);
    merge(ptr);
  }

  public int realloc(int ptr, int size) {
    int moved = malloc(size);
    if (ptr != NULL && moved != NULL) {
      int old = size(ptr) - 8;
      heap.copy(moved, ptr, Math.min(old, size));
    }
    if (moved != NULL || size == 0) free(ptr);
    return moved;
  }
}
