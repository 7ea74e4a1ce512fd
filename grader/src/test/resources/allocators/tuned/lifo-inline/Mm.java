import malloclab.Heap;
import malloclab.MmAllocator;

/**
 * One explicit LIFO list with first fit, in long methods that call the heap directly. A free block
 * has its next link at offset 0 and its previous link at offset 4.
 */
public class Mm implements MmAllocator {
  private Heap heap;
  private int first;

  @Override
  public void init(Heap heap) {
    this.heap = heap;
    first = NULL;
    int p = heap.sbrk(8);
    // An allocated footer and an allocated header mark the two ends of the heap.
    heap.putInt(p, 1);
    heap.putInt(p + 4, 1);
  }

  @Override
  public int malloc(int size) {
    if (size <= 0 || size > 1000000000) {
      return NULL;
    }
    int need = (size + 15) / 8 * 8;
    int p = first;
    while (p != NULL && heap.getInt(p - 4) < need) {
      p = heap.getInt(p);
    }
    if (p == NULL) {
      p = heap.sbrk(need);
      if (p == -1) {
        return NULL;
      }
      heap.putInt(p - 4, need | 1);
      heap.putInt(p + need - 8, need | 1);
      heap.putInt(p + need - 4, 1);
      return p;
    }
    int have = heap.getInt(p - 4);
    unlink(p);
    if (have - need < 16) {
      heap.putInt(p - 4, have | 1);
      heap.putInt(p + have - 8, have | 1);
      return p;
    }
    heap.putInt(p - 4, need | 1);
    heap.putInt(p + need - 8, need | 1);
    int rest = p + need;
    heap.putInt(rest - 4, have - need);
    heap.putInt(p + have - 8, have - need);
    heap.putInt(rest, first);
    heap.putInt(rest + 4, NULL);
    if (first != NULL) {
      heap.putInt(first + 4, rest);
    }
    first = rest;
    return p;
  }

  @Override
  public void free(int p) {
    if (p == NULL) {
      return;
    }
    int size = heap.getInt(p - 4) & ~7;
    int rightTag = heap.getInt(p + size - 4);
    if ((rightTag & 1) == 0) {
      unlink(p + size);
      size += rightTag;
    }
    int leftTag = heap.getInt(p - 8);
    if ((leftTag & 1) == 0) {
      p -= leftTag;
      unlink(p);
      size += leftTag;
    }
    heap.putInt(p - 4, size);
    heap.putInt(p + size - 8, size);
    heap.putInt(p, first);
    heap.putInt(p + 4, NULL);
    if (first != NULL) {
      heap.putInt(first + 4, p);
    }
    first = p;
  }

  @Override
  public int realloc(int p, int size) {
    if (p == NULL) {
      return malloc(size);
    }
    if (size == 0) {
      free(p);
      return NULL;
    }
    if (size > 1000000000) {
      return NULL;
    }
    int have = heap.getInt(p - 4) & ~7;
    int need = (size + 15) / 8 * 8;
    if (need <= have) {
      return p;
    }
    int rightTag = heap.getInt(p + have - 4);
    if ((rightTag & 1) == 0 && have + rightTag >= need) {
      unlink(p + have);
      have += rightTag;
      heap.putInt(p - 4, have | 1);
      heap.putInt(p + have - 8, have | 1);
      return p;
    }
    // The last block can grow with the heap.
    if (rightTag == 1 && heap.sbrk(need - have) != -1) {
      heap.putInt(p - 4, need | 1);
      heap.putInt(p + need - 8, need | 1);
      heap.putInt(p + need - 4, 1);
      return p;
    }
    int q = malloc(size);
    if (q != NULL) {
      heap.copy(q, p, have - 8);
      free(p);
    }
    return q;
  }

  private void unlink(int p) {
    int next = heap.getInt(p);
    int prev = heap.getInt(p + 4);
    if (prev == NULL) {
      first = next;
    } else {
      heap.putInt(prev, next);
    }
    if (next != NULL) {
      heap.putInt(next + 4, prev);
    }
  }
}
