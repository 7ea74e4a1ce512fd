package malloclab.allocators;

import malloclab.Layout;

/**
 * Lesson 0: blocks with boundary tags. The next three lessons all use these blocks. They differ in
 * how they find a free block.
 *
 * <p>Each block begins with a <i>header</i> and ends with a <i>footer</i>. These two 4-byte words
 * are its <i>tags</i>. A tag holds the block size, which includes both tags. Bit 0 of a tag is set
 * if the block is allocated. A variable named {@code block} holds the address of the payload, like
 * {@code bp} in the textbook.
 *
 * <pre>
 *          block                           block + size
 *          v                               v
 * | header | payload ... | footer | header | payload ...
 *
 * | padding | prologue [8:a][8:a] | block | block | ... | epilogue [0:a] |
 * </pre>
 *
 * <p>[8:a] is a tag with size 8 and the allocated bit set.
 *
 * <p>The <i>next</i> and <i>previous</i> blocks are a block's neighbours in memory. The block's own
 * header tells where the next block is. The footer just before that header tells where the previous
 * block is. So free can coalesce a block with both neighbours in constant time. The prologue and
 * the epilogue are marked as allocated, so the ends of the heap need no special case.
 *
 * <p>Invariants, which {@code --debug} checks:
 *
 * <ul>
 *   <li>A block's header and footer are equal.
 *   <li>Every payload is aligned.
 *   <li>No two free blocks are adjacent.
 * </ul>
 */
abstract class BoundaryTagAllocator extends BaseAllocator {
  static final int WORD = 4;

  /** The bytes that a block needs for its header and footer. */
  static final int OVERHEAD = 2 * WORD;

  static final int FREE = 0;
  static final int ALLOCATED = 1;

  /** A block size is a multiple of 8, so the low three bits of a tag are not part of it. */
  private static final int SIZE_MASK = ~7;

  /** A header, a footer, and room for two free-list links. */
  static final int MIN_BLOCK = 16;

  /** When no free block fits, the heap grows by at least this many bytes. */
  static final int CHUNK = 4096;

  private int prologue;
  private int alignment;

  /** Returns a free block of at least {@code needed} bytes, or NULL. */
  abstract int findFit(int needed);

  /** Inserts a new free block into the free list, so that {@link #findFit} can find it. */
  abstract void insertFreeBlock(int block, int size);

  /** Removes a block from the free list, before it is allocated or coalesced. */
  abstract void removeFreeBlock(int block, int size);

  @Override
  public final int malloc(int size) {
    if (!isValidRequest(size) || !hasPrologue()) {
      return NULL;
    }
    int needed = blockSizeFor(size);
    int block = findFit(needed);
    if (block == NULL) {
      block = extendHeap(Math.max(needed, CHUNK));
    }
    return block == NULL ? NULL : place(block, needed);
  }

  @Override
  public final void free(int ptr) {
    if (ptr != NULL) {
      coalesce(ptr, size(ptr));
    }
  }

  /** Allocates a free block. Splits it if the remainder is large enough to be a block. */
  int place(int block, int needed) {
    int size = size(block);
    int remainder = size - needed;
    removeFreeBlock(block, size);
    return remainder < MIN_BLOCK ? markAllocated(block, size) : split(block, needed, remainder);
  }

  /** Allocates the first {@code needed} bytes. The remainder becomes a new free block. */
  final int split(int block, int needed, int remainder) {
    makeFreeBlock(block + needed, remainder);
    return markAllocated(block, needed);
  }

  /** Makes a block free, and coalesces it with its free neighbours. Returns the combined block. */
  private int coalesce(int block, int size) {
    int nextHeader = header(block + size);
    int previousFooter = heap.getInt(block - OVERHEAD);
    int start = block;
    int end = block + size;
    if (isFree(nextHeader)) {
      removeFreeBlock(end, sizeIn(nextHeader));
      end += sizeIn(nextHeader);
    }
    if (isFree(previousFooter)) {
      start -= sizeIn(previousFooter);
      removeFreeBlock(start, sizeIn(previousFooter));
    }
    makeFreeBlock(start, end - start);
    return start;
  }

  /** Adds free space to the heap. Returns the free block that contains it, or NULL. */
  final int extendHeap(int bytes) {
    int block = moveEpilogue(bytes);
    return block == NULL ? NULL : coalesce(block, bytes);
  }

  /**
   * Calls sbrk, and writes a new epilogue. Returns the new space as a block with no tags yet, or
   * NULL. Its header belongs where the old epilogue is.
   */
  private int moveEpilogue(int bytes) {
    int block = heap.sbrk(bytes);
    if (block == -1) {
      return NULL;
    }
    heap.putInt(block + bytes - WORD, pack(0, ALLOCATED));
    return block;
  }

  /**
   * Tries to make an allocated block large enough without moving it. It takes all of the next block
   * if that is free. At the end of the heap, it can also extend the heap.
   */
  final boolean growInPlace(int block, int needed) {
    int size = size(block);
    if (size >= needed) {
      return true;
    }
    int nextHeader = header(block + size);
    int freeAfter = isFree(nextHeader) ? sizeIn(nextHeader) : 0;
    int missing = needed - size - freeAfter;
    int growth = missing > 0 ? Math.max(missing, CHUNK) : 0;
    // New space is adjacent to this block only if no allocated block comes after it.
    boolean isLast = block + size + freeAfter > heap.hi();
    if (growth > 0 && (!isLast || moveEpilogue(growth) == NULL)) {
      return false;
    }
    if (freeAfter > 0) {
      removeFreeBlock(block + size, freeAfter);
    }
    markAllocated(block, size + freeAfter + growth);
    return true;
  }

  /**
   * Starts the heap with {@code reserved} bytes for the caller, then the padding, the prologue and
   * the epilogue. Returns false if the heap is too small for them. Every malloc then returns NULL.
   */
  final boolean createEmptyHeap(int reserved) {
    alignment = Math.max(OVERHEAD, heap.alignment());
    int bytes = roundUp(reserved + 4 * WORD, alignment);
    boolean fits = moveEpilogue(bytes) != NULL;
    prologue = fits ? markAllocated(heap.lo() + bytes - OVERHEAD, OVERHEAD) : NULL;
    return fits;
  }

  final boolean hasPrologue() {
    return prologue != NULL;
  }

  final int markAllocated(int block, int size) {
    setTags(block, size, ALLOCATED);
    return block;
  }

  final void makeFreeBlock(int block, int size) {
    setTags(block, size, FREE);
    insertFreeBlock(block, size);
  }

  private void setTags(int block, int size, int allocatedBit) {
    int tag = pack(size, allocatedBit);
    heap.putInt(block - WORD, tag);
    heap.putInt(block + size - OVERHEAD, tag);
  }

  final int blockSizeFor(int request) {
    return roundUp(request + OVERHEAD, alignment);
  }

  final int firstBlock() {
    return prologue + OVERHEAD;
  }

  /** The value of a block's header, not its address. */
  final int header(int block) {
    return heap.getInt(block - WORD);
  }

  final int size(int block) {
    return sizeIn(header(block));
  }

  private static int pack(int size, int allocatedBit) {
    return size | allocatedBit;
  }

  static int sizeIn(int tag) {
    return tag & SIZE_MASK;
  }

  static boolean isFree(int tag) {
    return (tag & ALLOCATED) == 0;
  }

  @Override
  final int payloadSize(int block) {
    return size(block) - OVERHEAD;
  }

  @Override
  public Layout layout() {
    return hasPrologue() ? Layout.boundaryTags(prologue) : Layout.walkedBy(new NoBlocks());
  }
}
