import malloclab.*;

/** Segregated lists, as a student might write them. With LISTS = 1 it is an explicit list. */
public class Mm implements MmAllocator {
  static final int LISTS = 12;
  static final int CHUNK = 4096;
  static final int MIN_SPLIT = 16;

  static Heap heap;
  static int heads;
  static int prologue;

  static int size(int block) { return heap.getInt(block - 4) & ~7; }
  static boolean used(int block) { return (heap.getInt(block - 4) & 1) == 1; }
  static int next(int block) { return heap.getInt(block); }
  static int previous(int block) { return heap.getInt(block + 4); }
  static int list(int size) { return Math.min(LISTS - 1, 27 - Integer.numberOfLeadingZeros(size)); }

  static void mark(int block, int size, int used) {
    heap.putInt(block - 4, size | used);
    heap.putInt(block + size - 8, size | used);
  }

  public void init(Heap given) {
    heap = given;
    int table = (4 * LISTS + 7) & ~7;
    heads = heap.sbrk(table + 16);
    heap.fill(heads, table, 0);
    prologue = heads + table + 8;
    mark(prologue, 8, 1);
    heap.putInt(prologue + 4, 1);
  }

  void insert(int block) {
    int head = heads + 4 * list(size(block));
    int first = heap.getInt(head);
    heap.putInt(block, first);
    heap.putInt(block + 4, NULL);
    if (first != NULL) heap.putInt(first + 4, block);
    heap.putInt(head, block);
  }

  void remove(int block) {
    int after = next(block);
    int before = previous(block);
    heap.putInt(before == NULL ? heads + 4 * list(size(block)) : before, after);
    if (after != NULL) heap.putInt(after + 4, before);
  }

  int release(int block, int size) {
    int above = block + size;
    if (!used(above)) {
      remove(above);
      size += size(above);
    }
    int below = heap.getInt(block - 8);
    if ((below & 1) == 0) {
      block -= below;
      remove(block);
      size += below;
    }
    mark(block, size, 0);
    insert(block);
    return block;
  }

  int find(int needed) {
    for (int list = list(needed); list < LISTS; list++) {
      int block = heap.getInt(heads + 4 * list);
      for (; block != NULL; block = next(block)) {
        if (size(block) >= needed) return block;
      }
    }
    return NULL;
  }

  int extend(int bytes) {
    int block = heap.sbrk(bytes);
    if (block == -1) return NULL;
    heap.putInt(block + bytes - 4, 1);
    return release(block, bytes);
  }

  public int malloc(int size) {
    if (size == 0) return NULL;
    int needed = (size + 15) & ~7;
    int block = find(needed);
    if (block == NULL) block = extend(Math.max(needed, CHUNK));
    if (block == NULL) return NULL;
    remove(block);
    int rest = size(block) - needed;
    mark(block, rest < MIN_SPLIT ? needed + rest : needed, 1);
    if (rest >= MIN_SPLIT) {
      mark(block + needed, rest, 0);
      insert(block + needed);
    }
    return block;
  }

  public void free(int ptr) {
    if (ptr != NULL) release(ptr, size(ptr));
  }

  public int realloc(int ptr, int size) {
    if (ptr != NULL && size > 0 && size + 8 <= size(ptr)) return ptr;
    int moved = malloc(size + size / 8);
    if (ptr != NULL && moved != NULL) heap.copy(moved, ptr, size(ptr) - 8);
    if (moved != NULL || size == 0) free(ptr);
    return moved;
  }

  public Layout layout() {
    return Layout.boundaryTags(prologue).withFreeLists(new FreeLists() {
      public int count() { return LISTS; }
      public int head(int list) { return heap.getInt(heads + 4 * list); }
      public int next(int block) { return Mm.next(block); }
      public int previous(int block) { return Mm.previous(block); }
      public int listFor(int size) { return list(size); }
    });
  }
}
