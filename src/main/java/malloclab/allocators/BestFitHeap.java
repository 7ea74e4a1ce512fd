package malloclab.allocators;

import static malloclab.MmAllocator.NULL;

import malloclab.FreeLists;
import malloclab.Heap;
import malloclab.Layout;

/**
 * The blocks of {@link StaffAllocator}. Placement is by best fit, and the heap grows by only the
 * bytes that are missing.
 *
 * <pre>
 * allocated  | header | payload ...                            |
 * free       | header | successor | predecessor | ... | footer |
 *
 * header     | block size | bit 1: the previous block is free | bit 0: allocated |
 * heap       | list head | prologue | block | block | ... | epilogue |
 * </pre>
 *
 * <p><b>Only free blocks have footers.</b> Coalescing needs the previous block's footer only if
 * that block is free, and bit 1 of the header tells whether it is. So an allocated block uses those
 * 4 bytes for its payload.
 *
 * <p><b>A block is split whenever bytes remain.</b> A remainder of 8 bytes has no room for links.
 * It is on no free list, and is unused until it is coalesced.
 *
 * <p><b>The number of free lists changes.</b> At first there is one. When it becomes long, it is
 * replaced by one list for each of 64 size classes. The table of their heads would be 3% of a small
 * heap, so it is allocated only while it is needed.
 *
 * <p>Invariants, which {@code --debug} checks:
 *
 * <ul>
 *   <li>No two free blocks are adjacent.
 *   <li>Bit 1 of a header is set if, and only if, the previous block is free.
 *   <li>Each free block of 16 bytes or more is on the list of its size class.
 *   <li>Bit c of {@code nonEmptyClasses} is set if, and only if, list c has a block.
 * </ul>
 */
final class BestFitHeap {
  static final int HEADER = 4;
  static final int MIN_BLOCK = 16;

  private static final int WORD = 4;
  private static final int PROLOGUE_SIZE = 8;

  // The parts of a header.
  private static final int ALLOCATED = 1;
  private static final int PREVIOUS_FREE = 2;
  private static final int SIZE_MASK = ~7;

  /** There is one size class for each bit of {@link #nonEmptyClasses}. */
  private static final int CLASSES = Long.SIZE;

  /** Each block size below this limit has its own size class. */
  private static final int SMALL_LIMIT = 256;

  private static final int SIZE_STEP = 8;
  private static final int SMALL_CLASSES = (SMALL_LIMIT - MIN_BLOCK) / SIZE_STEP;

  /** When the single list has more blocks than this, it is replaced by segregated lists. */
  private static final int LONG_LIST = 8;

  /** When a search fails and at most this many blocks are listed, the single list returns. */
  private static final int SHORT_LIST = 2;

  /** A search examines at most this many blocks of one list. This limits the time of a malloc. */
  private static final int MAX_CANDIDATES = 24;

  /**
   * When realloc grows the last block of the heap, {@link #resize} can move it into a free previous
   * block, and so extend the heap less. Copying is slow, so it does that only if it saves at least
   * 1/16 of the new size.
   */
  private static final int MIN_SAVING_DIVISOR = 16;

  private final Heap heap;
  private final int alignment;
  private final int prologue;

  /** The address of the list heads, which are consecutive words. */
  private int heads;

  /** The highest size class in use. It is 0 while there is a single list. */
  private int lastClass;

  /** One bit for each size class, so that a search can skip the empty lists. */
  private long nonEmptyClasses;

  /** How many blocks are on all the free lists together. */
  private int listedBlocks;

  BestFitHeap(Heap heap, int alignment) {
    this.heap = heap;
    this.alignment = alignment;
    int initialSize = Math.max(4 * WORD, alignment);
    heads = heap.sbrk(initialSize);
    prologue = heads == -1 ? NULL : heads + initialSize - PROLOGUE_SIZE;
    if (hasPrologue()) {
      heap.putInt(heads, NULL);
      setHeader(prologue, PROLOGUE_SIZE | ALLOCATED);
      setFooter(prologue, PROLOGUE_SIZE, PROLOGUE_SIZE | ALLOCATED);
      setHeader(prologue + PROLOGUE_SIZE, ALLOCATED); // The epilogue.
    }
  }

  /** False if the heap is too small for the prologue. No other method may be used then. */
  boolean hasPrologue() {
    return prologue != NULL;
  }

  /** Allocates a block of exactly this size, header included. Returns NULL if out of memory. */
  int allocate(int size) {
    if (listedBlocks > LONG_LIST && !isSegregated()) {
      useSegregatedLists();
    }
    int block = findFit(size);
    if (block == NULL && listedBlocks <= SHORT_LIST && isSegregated()) {
      useSingleList();
      block = findFit(size);
    }
    return block == NULL ? placeAtEnd(size) : place(block, size);
  }

  /** Makes one free block from this block and its free neighbours. Returns this block's size. */
  int freeAndCoalesce(int block) {
    int header = header(block);
    int start = block;
    if (isPreviousFree(header)) {
      start -= removeFreeBlock(previousBlock(block));
    }
    int next = block + sizeIn(header);
    int end = next + removeIfFree(next, header(next));
    makeFreeBlock(start, end - start);
    return sizeIn(header);
  }

  /** The size of the free block that {@link #allocate} would use for this size, or 0 if none. */
  int sizeOfBestFit(int size) {
    int block = findFit(size);
    return block == NULL ? 0 : size(block);
  }

  /**
   * The smallest block that fits, among the free blocks that it examines, or NULL. It examines at
   * most {@link #MAX_CANDIDATES} blocks of each list, and it skips the last block of the heap.
   */
  private int findFit(int size) {
    long largeEnoughClasses = -1L << classOf(size);
    long classes = nonEmptyClasses & largeEnoughClasses;
    for (; classes != 0; classes = withoutLowestClass(classes)) {
      int block = findFitOnList(list(lowestClass(classes)), size);
      if (block != NULL) {
        return block;
      }
    }
    return NULL;
  }

  /** Skips the last block of the heap. That block is saved for later, because only it can grow. */
  private int findFitOnList(int list, int needed) {
    int best = NULL;
    int bestSize = Integer.MAX_VALUE;
    int block = heap.getInt(list);
    for (int left = MAX_CANDIDATES; block != NULL && left > 0; left--) {
      int size = size(block);
      if (size >= needed && size < bestSize && !reachesEpilogue(block, size)) {
        best = block;
        bestSize = size;
        if (size == needed || isOnlySizeOnItsList(size)) {
          break;
        }
      }
      block = Links.successor(heap, block);
    }
    return best;
  }

  private boolean isOnlySizeOnItsList(int size) {
    return size < SMALL_LIMIT && isSegregated();
  }

  /** Allocates the first {@code size} bytes of a free block. */
  private int place(int block, int size) {
    int available = removeFreeBlock(block);
    split(block, size, available, 0);
    return block;
  }

  /** Uses the last block if it is free, and extends the heap by the bytes that are missing. */
  private int placeAtEnd(int size) {
    int epilogue = heap.hi() + 1;
    int block = isPreviousFree(header(epilogue)) ? previousBlock(epilogue) : epilogue;
    int available = epilogue - block;
    if (size > available && !extendHeap(size - available)) {
      return NULL;
    }
    if (block != epilogue) {
      removeFreeBlock(block);
    }
    split(block, size, Math.max(size, available), 0);
    return block;
  }

  /**
   * Allocates the first {@code size} of the {@code available} bytes, which must be on no free list.
   * Any remainder becomes a free block.
   */
  private void split(int block, int size, int available, int previousFreeBit) {
    setHeader(block, size | ALLOCATED | previousFreeBit);
    int next = block + size;
    if (available > size) {
      makeFreeBlock(next, available - size);
    } else {
      setHeader(next, header(next) & ~PREVIOUS_FREE);
    }
  }

  /** Calls sbrk, and writes a new epilogue. Returns false if out of memory. */
  private boolean extendHeap(int bytes) {
    int oldEnd = heap.sbrk(bytes);
    if (oldEnd == -1) {
      return false;
    }
    setHeader(oldEnd + bytes, ALLOCATED);
    return true;
  }

  /**
   * Resizes a block with the space around it. Returns its new address, or NULL if there is too
   * little space. It uses a free next block first, and then a free previous block. The last block
   * can also extend the heap. If the last block moves, {@code gap} bytes stay free before it.
   */
  int resize(int block, int size, int gap) {
    int header = header(block);
    int oldSize = sizeIn(header);
    int nextHeader = header(block + oldSize);
    int sizeInPlace = oldSize + (isFree(nextHeader) ? sizeIn(nextHeader) : 0);
    boolean isLast = reachesEpilogue(block, sizeInPlace);

    boolean mayMove = sizeInPlace < size && isPreviousFree(header);
    int freeBefore = mayMove ? block - previousBlock(block) : 0;
    int distance = isLast ? distanceIfWorthMoving(freeBefore - gap, size) : freeBefore;
    int missing = size - sizeInPlace - distance;
    if (missing > 0 && (!isLast || !extendHeap(missing))) {
      return NULL;
    }

    int available = Math.max(size, distance + sizeInPlace);
    removeIfFree(block + oldSize, nextHeader);
    if (distance == 0) {
      split(block, size, available, header & PREVIOUS_FREE);
      return block;
    }

    int previous = block - freeBefore;
    int moved = block - distance;
    removeFreeBlock(previous);
    heap.copy(moved, block, oldSize - HEADER);
    split(moved, size, available, 0);
    if (previous < moved) {
      makeFreeBlock(previous, moved - previous);
    }
    return moved;
  }

  private static int distanceIfWorthMoving(int distance, int size) {
    return distance >= size / MIN_SAVING_DIVISOR ? distance : 0;
  }

  // The free lists.

  private void makeFreeBlock(int block, int size) {
    int next = block + size;
    setHeader(block, size);
    setFooter(block, size, size);
    setHeader(next, header(next) | PREVIOUS_FREE);
    if (size >= MIN_BLOCK) {
      insertFreeBlock(block, size);
    }
  }

  private void insertFreeBlock(int block, int size) {
    int sizeClass = classOf(size);
    Links.insert(heap, list(sizeClass), block);
    nonEmptyClasses |= bitOf(sizeClass);
    listedBlocks++;
  }

  /** Removes a free block from its list, and returns its size. */
  private int removeFreeBlock(int block) {
    return removeIfFree(block, header(block));
  }

  /** Like {@link #removeFreeBlock}. If the block is allocated, does nothing and returns 0. */
  private int removeIfFree(int block, int header) {
    if (!isFree(header)) {
      return 0;
    }
    int size = sizeIn(header);
    if (size >= MIN_BLOCK) {
      int sizeClass = classOf(size);
      boolean isNowEmpty = Links.remove(heap, list(sizeClass), block);
      if (isNowEmpty) {
        nonEmptyClasses &= ~bitOf(sizeClass);
      }
      listedBlocks--;
    }
    return size;
  }

  private boolean isSegregated() {
    return lastClass != 0;
  }

  private void useSegregatedLists() {
    int size = blockSizeFor(CLASSES * WORD);
    int fit = findFit(size);
    int table = fit == NULL ? placeAtEnd(size) : place(fit, size);
    if (table != NULL) {
      rebuildLists(table, CLASSES);
    }
  }

  /** Frees the table of heads, because it may be the only block between two large free blocks. */
  private void useSingleList() {
    int table = heads;
    rebuildLists(heap.lo(), 1);
    freeAndCoalesce(table);
  }

  /** Moves every listed block to new lists, whose heads start at {@code newHeads}. */
  private void rebuildLists(int newHeads, int classes) {
    int oldHeads = heads;
    long oldClasses = nonEmptyClasses;
    heap.fill(newHeads, classes * WORD, 0);
    heads = newHeads;
    lastClass = classes - 1;
    nonEmptyClasses = 0;
    listedBlocks = 0;
    for (; oldClasses != 0; oldClasses = withoutLowestClass(oldClasses)) {
      int block = heap.getInt(oldHeads + lowestClass(oldClasses) * WORD);
      while (block != NULL) {
        int successor = Links.successor(heap, block);
        insertFreeBlock(block, size(block));
        block = successor;
      }
    }
  }

  private int list(int sizeClass) {
    return heads + sizeClass * WORD;
  }

  // The size classes.

  private int classOf(int size) {
    if (!isSegregated()) {
      return 0;
    }
    int sizeClass = size < SMALL_LIMIT ? (size - MIN_BLOCK) / SIZE_STEP : classOfLarge(size);
    return Math.min(sizeClass, CLASSES - 1);
  }

  /** Four classes share each power of two. They start at 256, 320, 384, 448, 512, 640 and so on. */
  private static int classOfLarge(int size) {
    int highestBit = log2(size);
    int doublings = highestBit - log2(SMALL_LIMIT);
    int quarter = (size >> (highestBit - 2)) & 0b11; // The two bits after the highest bit.
    return SMALL_CLASSES + 4 * doublings + quarter;
  }

  private static int log2(int size) {
    return 31 - Integer.numberOfLeadingZeros(size);
  }

  private static long bitOf(int sizeClass) {
    return 1L << sizeClass;
  }

  private static int lowestClass(long classes) {
    return Long.numberOfTrailingZeros(classes);
  }

  /** Subtracting 1 changes the lowest set bit, and no higher bit. */
  private static long withoutLowestClass(long classes) {
    return classes & (classes - 1);
  }

  // Headers and footers.

  /** The size of the block that holds a request, header included. */
  int blockSizeFor(int request) {
    return Math.max(MIN_BLOCK, BaseAllocator.roundUp(request + HEADER, alignment));
  }

  int size(int block) {
    return sizeIn(header(block));
  }

  private int header(int block) {
    return heap.getInt(block - HEADER);
  }

  private void setHeader(int block, int value) {
    heap.putInt(block - HEADER, value);
  }

  private void setFooter(int block, int size, int value) {
    heap.putInt(block + size - HEADER - WORD, value);
  }

  /** The previous block must be free, because only a free block has a footer. */
  private int previousBlock(int block) {
    int previousSize = heap.getInt(block - HEADER - WORD);
    return block - previousSize;
  }

  private boolean reachesEpilogue(int block, int size) {
    return block + size > heap.hi();
  }

  private static int sizeIn(int header) {
    return header & SIZE_MASK;
  }

  private static boolean isFree(int header) {
    return (header & ALLOCATED) == 0;
  }

  private static boolean isPreviousFree(int header) {
    return (header & PREVIOUS_FREE) != 0;
  }

  // For the heap checker.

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

  /** Checks the two invariants that {@link #layout} cannot describe to mm_check. */
  void check() {
    checkPreviousFreeBits();
    checkNonEmptyClasses();
  }

  private void checkPreviousFreeBits() {
    boolean previousFree = false;
    int block = prologue + PROLOGUE_SIZE;
    int size;
    do {
      int header = header(block);
      assert previousFree == isPreviousFree(header) : "wrong previous-free bit in block " + block;
      previousFree = isFree(header);
      size = sizeIn(header);
      block += size;
    } while (size > 0);
  }

  private void checkNonEmptyClasses() {
    for (int sizeClass = 0; sizeClass <= lastClass; sizeClass++) {
      boolean bitIsSet = (nonEmptyClasses & bitOf(sizeClass)) != 0;
      boolean hasBlock = heap.getInt(list(sizeClass)) != NULL;
      assert bitIsSet == hasBlock : "wrong non-empty bit for size class " + sizeClass;
    }
  }
}
