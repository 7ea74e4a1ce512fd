import malloclab.Heap;
import malloclab.MmAllocator;

/** An implicit list with boundary tags and next fit. Each textbook macro is a small method. */
public class Mm implements MmAllocator {
  private static final int WSIZE = 4;
  private static final int DSIZE = 8;
  private static final int CHUNK = 4096;
  private static final int MAX_REQUEST = 1 << 30;

  private Heap heap;
  private int prologue;
  private int rover;

  @Override
  public void init(Heap heap) {
    this.heap = heap;
    int start = heap.sbrk(4 * WSIZE);
    put(start, 0);
    put(start + WSIZE, pack(DSIZE, 1));
    put(start + 2 * WSIZE, pack(DSIZE, 1));
    put(start + 3 * WSIZE, pack(0, 1));
    prologue = start + DSIZE;
    rover = prologue;
  }

  @Override
  public int malloc(int size) {
    if (size <= 0 || size > MAX_REQUEST) {
      return NULL;
    }
    int asize = adjust(size);
    int bp = findFit(asize);
    if (bp == NULL) {
      bp = extendHeap(Math.max(asize, CHUNK));
      if (bp == NULL) {
        return NULL;
      }
    }
    place(bp, asize);
    return bp;
  }

  @Override
  public void free(int bp) {
    if (bp == NULL) {
      return;
    }
    int size = sizeAt(header(bp));
    put(header(bp), pack(size, 0));
    put(footer(bp), pack(size, 0));
    coalesce(bp);
  }

  @Override
  public int realloc(int bp, int size) {
    if (bp == NULL) {
      return malloc(size);
    }
    if (size == 0) {
      free(bp);
      return NULL;
    }
    int oldSize = sizeAt(header(bp)) - DSIZE;
    if (size <= oldSize) {
      return bp;
    }
    int newBp = malloc(size);
    if (newBp == NULL) {
      return NULL;
    }
    heap.copy(newBp, bp, oldSize);
    free(bp);
    return newBp;
  }

  private int extendHeap(int size) {
    int bp = heap.sbrk(size);
    if (bp == -1) {
      return NULL;
    }
    put(header(bp), pack(size, 0));
    put(footer(bp), pack(size, 0));
    put(header(nextBlock(bp)), pack(0, 1));
    return coalesce(bp);
  }

  private int findFit(int asize) {
    int start = rover;
    while (sizeAt(header(rover)) > 0) {
      if (!allocatedAt(header(rover)) && sizeAt(header(rover)) >= asize) {
        return rover;
      }
      rover = nextBlock(rover);
    }
    for (rover = prologue; rover < start; rover = nextBlock(rover)) {
      if (!allocatedAt(header(rover)) && sizeAt(header(rover)) >= asize) {
        return rover;
      }
    }
    return NULL;
  }

  private void place(int bp, int asize) {
    int csize = sizeAt(header(bp));
    if (csize - asize >= 2 * DSIZE) {
      put(header(bp), pack(asize, 1));
      put(footer(bp), pack(asize, 1));
      int rest = nextBlock(bp);
      put(header(rest), pack(csize - asize, 0));
      put(footer(rest), pack(csize - asize, 0));
    } else {
      put(header(bp), pack(csize, 1));
      put(footer(bp), pack(csize, 1));
    }
  }

  private int coalesce(int bp) {
    boolean prevUsed = allocatedAt(footer(prevBlock(bp)));
    boolean nextUsed = allocatedAt(header(nextBlock(bp)));
    int size = sizeAt(header(bp));
    if (prevUsed && !nextUsed) {
      size += sizeAt(header(nextBlock(bp)));
      put(header(bp), pack(size, 0));
      put(footer(bp), pack(size, 0));
    } else if (!prevUsed && nextUsed) {
      size += sizeAt(header(prevBlock(bp)));
      put(footer(bp), pack(size, 0));
      put(header(prevBlock(bp)), pack(size, 0));
      bp = prevBlock(bp);
    } else if (!prevUsed && !nextUsed) {
      size += sizeAt(header(prevBlock(bp))) + sizeAt(footer(nextBlock(bp)));
      put(header(prevBlock(bp)), pack(size, 0));
      put(footer(nextBlock(bp)), pack(size, 0));
      bp = prevBlock(bp);
    }
    // The rover must not be left in the middle of the merged block.
    if (rover > bp && rover < nextBlock(bp)) {
      rover = bp;
    }
    return bp;
  }

  private static int adjust(int size) {
    return (size + DSIZE + 7) & ~7;
  }

  private static int pack(int size, int alloc) {
    return size | alloc;
  }

  private void put(int p, int value) {
    heap.putInt(p, value);
  }

  private int sizeAt(int p) {
    return heap.getInt(p) & ~7;
  }

  private boolean allocatedAt(int p) {
    return (heap.getInt(p) & 1) != 0;
  }

  private int header(int bp) {
    return bp - WSIZE;
  }

  private int footer(int bp) {
    return bp + sizeAt(header(bp)) - DSIZE;
  }

  private int nextBlock(int bp) {
    return bp + sizeAt(bp - WSIZE);
  }

  private int prevBlock(int bp) {
    return bp - sizeAt(bp - DSIZE);
  }
}
