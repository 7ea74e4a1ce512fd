import malloclab.Heap;
import malloclab.MmAllocator;

/**
 * Segregated lists with their heads in an array, and best fit within a list. Allocated blocks have
 * no footer: bit 1 of a header says that the block before it is allocated.
 */
public class Mm implements MmAllocator {
  private static final int HDR = 4;
  private static final int MIN = 16;
  private static final int BUCKETS = 16;
  private static final int ALLOC = 1;
  private static final int PREV_ALLOC = 2;
  private static final int NEXT_OFFSET = 0;
  private static final int PREV_OFFSET = 4;

  private static Heap h;
  private static int[] heads;

  public void init(Heap heap) {
    h = heap;
    heads = new int[BUCKETS];
    int base = h.sbrk(2 * HDR);
    h.putInt(base + HDR, ALLOC | PREV_ALLOC);
  }

  public int malloc(int size) {
    if (size <= 0 || size >= 1 << 30) return NULL;
    int asize = Math.max(MIN, (size + HDR + 7) & ~7);
    int best = NULL;
    int bestSize = Integer.MAX_VALUE;
    for (int i = bucket(asize); i < BUCKETS && best == NULL; i++) {
      int cur = heads[i];
      while (cur != NULL && bestSize != asize) {
        int curSize = size(cur);
        if (curSize >= asize && curSize < bestSize) {
          best = cur;
          bestSize = curSize;
        }
        cur = h.getInt(cur + NEXT_OFFSET);
      }
    }
    if (best != NULL) {
      pull(best);
      use(best, bestSize, asize);
      return best;
    }
    int bp = h.sbrk(asize);
    if (bp == -1) return NULL;
    int prevBit = h.getInt(bp - HDR) & PREV_ALLOC;
    h.putInt(bp - HDR, asize | prevBit | ALLOC);
    h.putInt(bp + asize - HDR, ALLOC | PREV_ALLOC);
    return bp;
  }

  public void free(int bp) {
    if (bp == NULL) return;
    int size = size(bp);
    int next = bp + size;
    boolean prevFree = (h.getInt(bp - HDR) & PREV_ALLOC) == 0;
    boolean nextFree = (h.getInt(next - HDR) & ALLOC) == 0;
    if (nextFree) {
      pull(next);
      size += size(next);
    } else {
      h.putInt(next - HDR, h.getInt(next - HDR) & ~PREV_ALLOC);
    }
    if (prevFree) {
      int prevSize = h.getInt(bp - 2 * HDR);
      bp -= prevSize;
      pull(bp);
      size += prevSize;
    }
    store(bp, size);
  }

  public int realloc(int bp, int size) {
    if (bp == NULL) return malloc(size);
    if (size == 0) {
      free(bp);
      return NULL;
    }
    if (size >= 1 << 30) return NULL;
    int oldSize = size(bp);
    int asize = Math.max(MIN, (size + HDR + 7) & ~7);
    if (asize <= oldSize) return bp;
    int next = bp + oldSize;
    int joinedSize = oldSize + size(next);
    if ((h.getInt(next - HDR) & ALLOC) == 0 && joinedSize >= asize) {
      pull(next);
      use(bp, joinedSize, asize);
      return bp;
    }
    if (size(next) == 0 && h.sbrk(asize - oldSize) != -1) {
      h.putInt(bp + asize - HDR, ALLOC);
      use(bp, asize, asize);
      return bp;
    }
    int copy = malloc(size);
    if (copy == NULL) return NULL;
    h.copy(copy, bp, oldSize - HDR);
    free(bp);
    return copy;
  }

  private static void use(int bp, int total, int asize) {
    int prevBit = h.getInt(bp - HDR) & PREV_ALLOC;
    if (total - asize >= MIN) {
      h.putInt(bp - HDR, asize | prevBit | ALLOC);
      store(bp + asize, total - asize);
    } else {
      h.putInt(bp - HDR, total | prevBit | ALLOC);
      int nextHeader = bp + total - HDR;
      h.putInt(nextHeader, h.getInt(nextHeader) | PREV_ALLOC);
    }
  }

  /** Free blocks are always coalesced, so the block before this one is allocated. */
  private static void store(int bp, int size) {
    h.putInt(bp - HDR, size | PREV_ALLOC);
    h.putInt(bp + size - 2 * HDR, size);
    int i = bucket(size);
    h.putInt(bp + NEXT_OFFSET, heads[i]);
    h.putInt(bp + PREV_OFFSET, NULL);
    if (heads[i] != NULL) h.putInt(heads[i] + PREV_OFFSET, bp);
    heads[i] = bp;
  }

  private static void pull(int bp) {
    int next = h.getInt(bp + NEXT_OFFSET);
    int prev = h.getInt(bp + PREV_OFFSET);
    if (next != NULL) h.putInt(next + PREV_OFFSET, prev);
    if (prev != NULL) h.putInt(prev + NEXT_OFFSET, next);
    else heads[bucket(size(bp))] = next;
  }

  private static int size(int bp) {
    return h.getInt(bp - HDR) & ~7;
  }

  private static int bucket(int size) {
    return Math.min(BUCKETS - 1, 27 - Integer.numberOfLeadingZeros(size));
  }
}
