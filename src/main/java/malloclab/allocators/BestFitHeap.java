package malloclab.allocators;

import static malloclab.MmAllocator.NULL;

import malloclab.FreeLists;
import malloclab.Heap;
import malloclab.Layout;

/**
 * The blocks of {@link StaffAllocator}: best fit, no footers on allocated blocks, and no growth
 * beyond what is needed.
 *
 * <pre>
 * allocated  | header | payload ...                   |
 * free       | header | next | previous | ... | footer |
 * </pre>
 *
 * <p>A footer is only read to merge with a free block, so bit 1 of each header says whether the
 * block below is free, and an allocated block's payload takes its footer's place. Blocks are split
 * exactly: a remainder of 8 bytes has no room for links, and waits on no list until it is merged.
 *
 * <p>There is one free list until it grows long, and then one for each of 64 size classes. Their
 * heads would be 3% of a small heap, so they are allocated only when they are needed.
 */
final class BestFitHeap {
  static final int HEADER = 4;
  static final int MIN_BLOCK = 16;

  private static final int ALLOCATED = 1;
  private static final int BELOW_FREE = 2;
  private static final int CLASSES = Long.SIZE;

  /** Below this size each class holds one size; above it, there are four to each doubling. */
  private static final int EXACT_SIZES = 256;

  private static final int LONG_LIST = 8;
  private static final int SHORT_LIST = 2;

  /** A search looks at no more of one list than this, which bounds the time of a malloc. */
  private static final int MOST_CANDIDATES = 24;

  /** At the end of the heap, a slide must save this share of the block to be worth its copy. */
  private static final int SLIDE_DIVISOR = 16;

  private final Heap heap;
  private final int unit;
  private final int prologue;
  private int heads;
  private int lastClass;
  private long nonEmptyClasses;
  private int listedBlocks;

  BestFitHeap(Heap heap, int unit) {
    this.heap = heap;
    this.unit = unit;
    int opening = Math.max(16, unit);
    heads = heap.sbrk(opening);
    prologue = heads == -1 ? NULL : heads + opening - 8;
    if (isOpen()) {
      heap.putInt(heads, NULL);
      heap.putInt(prologue - HEADER, 8 | ALLOCATED);
      heap.putInt(prologue, 8 | ALLOCATED);
      heap.putInt(prologue + HEADER, ALLOCATED);
    }
  }

  /** False if the heap is too small for the prologue. No other method may be used then. */
  boolean isOpen() {
    return prologue != NULL;
  }

  /** The whole size of the block that holds a request. */
  int blockSizeFor(int request) {
    return Math.max(MIN_BLOCK, BaseAllocator.roundUp(request + HEADER, unit));
  }

  int size(int block) {
    return sizeIn(header(block));
  }

  /** Allocates a block of exactly this whole size, or gives NULL. */
  int allocate(int size) {
    if (listedBlocks > LONG_LIST && lastClass == 0) {
      splitIntoClasses();
    }
    int block = findBestFit(size);
    if (block == NULL && listedBlocks <= SHORT_LIST && lastClass != 0) {
      joinClasses();
      block = findBestFit(size);
    }
    return block == NULL ? allocateAtEnd(size) : take(block, size);
  }

  /** The size of the free block that a request of this whole size would take, or 0 if none. */
  int holeFor(int size) {
    int block = findBestFit(size);
    return block == NULL ? 0 : size(block);
  }

  /** Frees a block, and returns the size that it had. */
  int release(int block) {
    int header = header(block);
    int start = (header & BELOW_FREE) == 0 ? block : block - delist(below(block));
    int end = block + sizeIn(header);
    makeFree(start, end + delistIfFree(end) - start);
    return sizeIn(header);
  }

  /**
   * Resizes a block into the free space on either side of it, or with the heap if it is the last.
   * Returns where it then is, or NULL. A block that slides down leaves {@code gap} bytes below it.
   */
  int resize(int block, int size, int gap) {
    int header = header(block);
    int oldSize = sizeIn(header);
    int above = header(block + oldSize);
    int room = oldSize + ((above & ALLOCATED) == 0 ? sizeIn(above) : 0);
    boolean last = block + room > heap.hi();
    int slack = room >= size || (header & BELOW_FREE) == 0 ? 0 : block - below(block);
    int slide = !last ? slack : slack - gap >= size / SLIDE_DIVISOR ? slack - gap : 0;
    int shortfall = size - room - slide;
    if (shortfall > 0 && (!last || !extend(shortfall))) {
      return NULL;
    }
    delistIfFree(block + oldSize, above);
    int moved = block - slide;
    if (slide > 0) {
      delist(block - slack);
      heap.copy(moved, block, oldSize - HEADER);
      header = 0;
    }
    carve(moved, size, slide + room + Math.max(0, shortfall), header & BELOW_FREE);
    if (slide > 0 && slide < slack) {
      makeFree(block - slack, slack - slide);
    }
    return moved;
  }

  /** The smallest block that fits. The last is passed over, since it alone can grow. */
  private int findBestFit(int size) {
    long classes = nonEmptyClasses & -1L << classOf(size);
    for (; classes != 0; classes &= classes - 1) {
      int block = bestOf(list(Long.numberOfTrailingZeros(classes)), size);
      if (block != NULL) {
        return block;
      }
    }
    return NULL;
  }

  private int bestOf(int list, int needed) {
    int best = NULL;
    int bestSize = Integer.MAX_VALUE;
    int block = heap.getInt(list);
    for (int left = MOST_CANDIDATES; block != NULL && left > 0; left--) {
      int size = size(block);
      if (size >= needed && size < bestSize && block + size <= heap.hi()) {
        best = block;
        bestSize = size;
        if (size == needed || size < EXACT_SIZES && lastClass != 0) {
          break;
        }
      }
      block = Links.next(heap, block);
    }
    return best;
  }

  private int take(int block, int size) {
    carve(block, size, delist(block), 0);
    return block;
  }

  private int allocateAtEnd(int size) {
    int end = heap.hi() + 1;
    int block = (header(end) & BELOW_FREE) == 0 ? end : below(end);
    int shortfall = block + size - end;
    if (shortfall > 0 && !extend(shortfall)) {
      return NULL;
    }
    if (block != end) {
      delist(block);
    }
    carve(block, size, Math.max(size, end - block), 0);
    return block;
  }

  /** Allocates the first {@code size} of so many unlisted bytes, and frees the rest. */
  private void carve(int block, int size, int available, int belowFree) {
    heap.putInt(block - HEADER, size | ALLOCATED | belowFree);
    if (available > size) {
      makeFree(block + size, available - size);
    } else {
      heap.putInt(block + size - HEADER, header(block + size) & ~BELOW_FREE);
    }
  }

  private boolean extend(int bytes) {
    int oldEnd = heap.sbrk(bytes);
    if (oldEnd != -1) {
      heap.putInt(oldEnd + bytes - HEADER, ALLOCATED);
    }
    return oldEnd != -1;
  }

  private void makeFree(int block, int size) {
    heap.putInt(block - HEADER, size);
    heap.putInt(block + size - 2 * HEADER, size);
    heap.putInt(block + size - HEADER, header(block + size) | BELOW_FREE);
    if (size >= MIN_BLOCK) {
      enlist(block, size);
    }
  }

  private void enlist(int block, int size) {
    int sizeClass = classOf(size);
    Links.push(heap, list(sizeClass), block);
    nonEmptyClasses |= 1L << sizeClass;
    listedBlocks++;
  }

  /** Takes a free block off its list, and returns its size. */
  private int delist(int block) {
    return delistIfFree(block, header(block));
  }

  private int delistIfFree(int block) {
    return delistIfFree(block, header(block));
  }

  private int delistIfFree(int block, int header) {
    if ((header & ALLOCATED) != 0) {
      return 0;
    }
    int size = sizeIn(header);
    if (size >= MIN_BLOCK) {
      int sizeClass = classOf(size);
      if (Links.remove(heap, list(sizeClass), block)) {
        nonEmptyClasses &= ~(1L << sizeClass);
      }
      listedBlocks--;
    }
    return size;
  }

  private void splitIntoClasses() {
    int size = blockSizeFor(CLASSES * HEADER);
    int hole = findBestFit(size);
    int table = hole == NULL ? allocateAtEnd(size) : take(hole, size);
    if (table != NULL) {
      relist(table, CLASSES);
    }
  }

  /** The table of heads may be all that keeps two large free blocks apart. */
  private void joinClasses() {
    int table = heads;
    relist(heap.lo(), 1);
    release(table);
  }

  /** Moves every free block to a new row of lists. */
  private void relist(int newHeads, int classes) {
    int oldHeads = heads;
    long oldClasses = nonEmptyClasses;
    heap.fill(newHeads, classes * HEADER, 0);
    heads = newHeads;
    lastClass = classes - 1;
    nonEmptyClasses = 0;
    listedBlocks = 0;
    for (; oldClasses != 0; oldClasses &= oldClasses - 1) {
      int block = heap.getInt(oldHeads + Long.numberOfTrailingZeros(oldClasses) * HEADER);
      while (block != NULL) {
        int next = Links.next(heap, block);
        enlist(block, size(block));
        block = next;
      }
    }
  }

  private int classOf(int size) {
    if (size < EXACT_SIZES) {
      return Math.min(lastClass, (size - MIN_BLOCK) / 8);
    }
    int doublings = Integer.numberOfLeadingZeros(EXACT_SIZES) - Integer.numberOfLeadingZeros(size);
    int quarter = size >> doublings + 6 & 3;
    return Math.min(lastClass, (EXACT_SIZES - MIN_BLOCK) / 8 + 4 * doublings + quarter);
  }

  private int list(int sizeClass) {
    return heads + sizeClass * HEADER;
  }

  private int header(int block) {
    return heap.getInt(block - HEADER);
  }

  /** The block below, which must be free. */
  private int below(int block) {
    return block - heap.getInt(block - 2 * HEADER);
  }

  private static int sizeIn(int header) {
    return header & ~7;
  }

  Layout layout() {
    return Layout.boundaryTags(prologue)
        .withoutAllocatedFooters()
        .withFreeLists(
            new LinkedLists(heap, heads, lastClass + 1) {
              @Override
              public int listFor(int size) {
                return size < MIN_BLOCK ? FreeLists.UNLISTED : classOf(size);
              }
            });
  }

  /** What mm_check cannot know of: the below-free bits, and the set of classes with a block. */
  void check() {
    boolean belowFree = false;
    for (int block = prologue + 8, size = 1; size > 0; block += size) {
      int header = header(block);
      assert belowFree == ((header & BELOW_FREE) != 0) : "wrong below-free bit at " + block;
      belowFree = (header & ALLOCATED) == 0;
      size = sizeIn(header);
    }
    for (int sizeClass = 0; sizeClass <= lastClass; sizeClass++) {
      boolean marked = (nonEmptyClasses >> sizeClass & 1) != 0;
      assert marked == (heap.getInt(list(sizeClass)) != NULL)
          : "class " + sizeClass + " is mismarked";
    }
  }
}
