import malloclab.Heap;
import malloclab.MmAllocator;

/** Segregated lists whose heads are at the start of the heap. A helper class owns the lists. */
public class Mm implements MmAllocator {
  private static final int WORD = 4;
  private static final int OVERHEAD = 8;
  private static final int MIN_BLOCK = 16;
  private static final int CLASSES = 14;
  private static final int GROWTH = 2048;

  private Heap heap;
  private FreeLists lists;

  @Override
  public void init(Heap heap) {
    this.heap = heap;
    int table = heap.sbrk(CLASSES * WORD);
    heap.fill(table, CLASSES * WORD, 0);
    lists = new FreeLists(heap, table);
    int start = heap.sbrk(MIN_BLOCK);
    setTags(start + OVERHEAD, OVERHEAD, true);
    heap.putInt(start + MIN_BLOCK - WORD, 1);
  }

  @Override
  public int malloc(int size) {
    if (size <= 0 || size > Integer.MAX_VALUE / 2) {
      return NULL;
    }
    int needed = blockSizeFor(size);
    int block = search(needed);
    if (block == NULL) {
      block = grow(Math.max(needed, GROWTH));
    }
    if (block != NULL) {
      lists.remove(block, sizeOf(block));
      carve(block, sizeOf(block), needed);
    }
    return block;
  }

  @Override
  public void free(int block) {
    if (block != NULL) {
      release(block, sizeOf(block));
    }
  }

  @Override
  public int realloc(int block, int size) {
    if (block == NULL) {
      return malloc(size);
    }
    if (size == 0) {
      free(block);
      return NULL;
    }
    int oldSize = sizeOf(block);
    if (size <= oldSize - OVERHEAD) {
      return block;
    }
    int after = block + oldSize;
    if (isFree(after) && size <= oldSize + sizeOf(after) - OVERHEAD) {
      int total = oldSize + sizeOf(after);
      lists.remove(after, sizeOf(after));
      carve(block, total, blockSizeFor(size));
      return block;
    }
    int moved = malloc(size);
    if (moved != NULL) {
      heap.copy(moved, block, oldSize - OVERHEAD);
      free(block);
    }
    return moved;
  }

  private int search(int needed) {
    for (int index = FreeLists.classOf(needed); index < CLASSES; index++) {
      for (int block = lists.first(index); block != NULL; block = lists.getNext(block)) {
        if (sizeOf(block) >= needed) {
          return block;
        }
      }
    }
    return NULL;
  }

  private int grow(int bytes) {
    int block = heap.sbrk(bytes);
    if (block == -1) {
      return NULL;
    }
    heap.putInt(block + bytes - WORD, 1);
    return release(block, bytes);
  }

  private void carve(int block, int total, int needed) {
    int spare = total - needed;
    if (spare < MIN_BLOCK) {
      setTags(block, total, true);
      return;
    }
    setTags(block, needed, true);
    setTags(block + needed, spare, false);
    lists.add(block + needed, spare);
  }

  private int release(int block, int size) {
    int after = block + size;
    if (isFree(after)) {
      lists.remove(after, sizeOf(after));
      size += sizeOf(after);
    }
    int before = block - (heap.getInt(block - OVERHEAD) & ~7);
    if (isFree(before)) {
      lists.remove(before, sizeOf(before));
      size += sizeOf(before);
      block = before;
    }
    setTags(block, size, false);
    lists.add(block, size);
    return block;
  }

  private void setTags(int block, int size, boolean used) {
    int tag = used ? size | 1 : size;
    heap.putInt(block - WORD, tag);
    heap.putInt(block + size - OVERHEAD, tag);
  }

  private int sizeOf(int block) {
    return heap.getInt(block - WORD) & ~7;
  }

  private boolean isFree(int block) {
    return (heap.getInt(block - WORD) & 1) == 0;
  }

  private static int blockSizeFor(int size) {
    return (size + OVERHEAD + 7) & ~7;
  }

  private record FreeLists(Heap heap, int table) {
    static int classOf(int size) {
      int index = 0;
      while (index < CLASSES - 1 && size > MIN_BLOCK << index) {
        index++;
      }
      return index;
    }

    int first(int index) {
      return heap.getInt(table + index * WORD);
    }

    void add(int block, int size) {
      int index = classOf(size);
      int old = first(index);
      setNext(block, old);
      setPrev(block, NULL);
      if (old != NULL) {
        setPrev(old, block);
      }
      heap.putInt(table + index * WORD, block);
    }

    void remove(int block, int size) {
      int next = getNext(block);
      int prev = getPrev(block);
      if (prev != NULL) {
        setNext(prev, next);
      } else {
        heap.putInt(table + classOf(size) * WORD, next);
      }
      if (next != NULL) {
        setPrev(next, prev);
      }
    }

    int getNext(int block) {
      return heap.getInt(block + WORD);
    }

    int getPrev(int block) {
      return heap.getInt(block);
    }

    void setNext(int block, int target) {
      heap.putInt(block + WORD, target);
    }

    void setPrev(int block, int target) {
      heap.putInt(block, target);
    }
  }
}
