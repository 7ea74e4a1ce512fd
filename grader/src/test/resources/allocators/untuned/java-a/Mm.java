import malloclab.Heap;
import malloclab.MmAllocator;

/**
 * Best fit from a binary search tree of free blocks, ordered by size and then by address. A free
 * block holds its two children. A "slot" is the address of a word that points to a node.
 */
public class Mm implements MmAllocator {
  static final int TAG = 4;
  static final int TAGS = 8;
  static final int SMALLEST = 16;
  static final int USED = 1;
  static final int FREE = 0;

  Heap mem;
  int rootSlot;

  public void init(Heap heap) {
    mem = heap;
    rootSlot = mem.sbrk(16);
    mem.putInt(rootSlot, NULL);
    mark(rootSlot + TAGS, TAGS, USED);
    mem.putInt(rootSlot + 12, USED);
  }

  public int malloc(int size) {
    if (size < 1 || size > 0x3fffffff) {
      return NULL;
    }
    int want = ((size + 7) & -8) + TAGS;
    int node = bestFit(want);
    if (node == NULL) {
      return fromTop(want);
    }
    delete(node);
    int extra = length(node) - want;
    if (extra >= SMALLEST) {
      mark(node, want, USED);
      mark(node + want, extra, FREE);
      insert(node + want);
    } else {
      mark(node, length(node), USED);
    }
    return node;
  }

  public void free(int ptr) {
    if (ptr == NULL) {
      return;
    }
    int start = ptr;
    int end = ptr + length(ptr);
    if (state(end - TAG) == FREE) {
      delete(end);
      end += length(end);
    }
    if (state(start - TAGS) == FREE) {
      start -= mem.getInt(start - TAGS);
      delete(start);
    }
    mark(start, end - start, FREE);
    insert(start);
  }

  public int realloc(int ptr, int size) {
    if (size == 0) {
      free(ptr);
      return NULL;
    }
    if (ptr != NULL && length(ptr) - TAGS >= size) {
      return ptr;
    }
    int fresh = malloc(size);
    if (fresh != NULL && ptr != NULL) {
      mem.copy(fresh, ptr, length(ptr) - TAGS);
      free(ptr);
    }
    return fresh;
  }

  /** A free block at the end of the heap becomes the start of the new block. */
  int fromTop(int want) {
    int top = mem.hi() + 1;
    int spare = state(top - TAGS) == FREE ? mem.getInt(top - TAGS) : 0;
    if (mem.sbrk(want - spare) < 0) {
      return NULL;
    }
    int node = top - spare;
    if (spare > 0) {
      delete(node);
    }
    mark(node, want, USED);
    mem.putInt(node + want - TAG, USED);
    return node;
  }

  int bestFit(int want) {
    int best = NULL;
    int node = mem.getInt(rootSlot);
    while (node != NULL) {
      if (length(node) >= want) {
        best = node;
        node = mem.getInt(leftSlot(node));
      } else {
        node = mem.getInt(rightSlot(node));
      }
    }
    return best;
  }

  /** The slot that points to the node, or the empty slot where it belongs. */
  int slotFor(int node) {
    int slot = rootSlot;
    int at = mem.getInt(slot);
    while (at != NULL && at != node) {
      slot = comesBefore(node, at) ? leftSlot(at) : rightSlot(at);
      at = mem.getInt(slot);
    }
    return slot;
  }

  void insert(int node) {
    mem.putInt(leftSlot(node), NULL);
    mem.putInt(rightSlot(node), NULL);
    mem.putInt(slotFor(node), node);
  }

  void delete(int node) {
    int slot = slotFor(node);
    int low = mem.getInt(leftSlot(node));
    int high = mem.getInt(rightSlot(node));
    if (low == NULL || high == NULL) {
      mem.putInt(slot, low == NULL ? high : low);
      return;
    }
    int heirSlot = rightSlot(node);
    int heir = high;
    while (mem.getInt(leftSlot(heir)) != NULL) {
      heirSlot = leftSlot(heir);
      heir = mem.getInt(heirSlot);
    }
    mem.putInt(heirSlot, mem.getInt(rightSlot(heir)));
    mem.putInt(leftSlot(heir), low);
    mem.putInt(rightSlot(heir), mem.getInt(rightSlot(node)));
    mem.putInt(slot, heir);
  }

  boolean comesBefore(int a, int b) {
    return length(a) < length(b) || (length(a) == length(b) && a < b);
  }

  void mark(int node, int bytes, int flag) {
    mem.putInt(node - TAG, bytes + flag);
    mem.putInt(node + bytes - TAGS, bytes + flag);
  }

  int length(int node) {
    return mem.getInt(node - TAG) & -8;
  }

  int state(int tag) {
    return mem.getInt(tag) & USED;
  }

  int leftSlot(int node) {
    return node;
  }

  int rightSlot(int node) {
    return node + TAG;
  }
}
