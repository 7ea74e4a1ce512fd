package malloclab.allocators;

import malloclab.Layout;

/**
 * Lesson 0: blocks with boundary tags. The next three lessons all use them, and differ in how they
 * find a free one.
 *
 * <p>A <i>tag</i> is a 4-byte word that holds a block's whole size, with bit 0 set if the block is
 * allocated. Each block has one at both ends, and is named by its payload's address:
 *
 * <pre>
 *          block                    block + size
 *          v                        v
 * | header | payload ... | footer | header | ...
 *
 * | padding | prologue [8:a][8:a] | block | block | ... | epilogue [0:a] |
 * </pre>
 *
 * <p>The header leads to the block above, and the footer of the block below leads to that one, so a
 * free merges with its neighbours in constant time. The prologue and the epilogue pose as allocated
 * neighbours, so the ends of the heap need no special case.
 *
 * <p>Invariants, which {@code --debug} checks: a block's two tags agree; payloads are aligned; no
 * two free blocks are adjacent.
 */
abstract class BoundaryTagAllocator extends BaseAllocator {
  static final int WORD = 4;
  static final int TAGS = 2 * WORD;
  static final int FREE = 0;
  static final int ALLOCATED = 1;

  /** Two tags, and room for two links. */
  static final int MIN_BLOCK = 16;

  /** The least that the heap grows by. */
  static final int CHUNK = 4096;

  private int prologue;
  private int unit;

  /** A free block of at least {@code size} bytes, or NULL. */
  abstract int findFit(int size);

  /** Records a new free block where {@link #findFit} will see it. */
  abstract void enlist(int block, int size);

  /** Forgets a free block that is about to be used or merged. */
  abstract void delist(int block, int size);

  @Override
  public final int malloc(int size) {
    if (!isServable(size) || !isOpen()) {
      return NULL;
    }
    int needed = blockSizeFor(size);
    int block = findFit(needed);
    if (block == NULL) {
      block = grow(Math.max(needed, CHUNK));
    }
    return block == NULL ? NULL : place(block, needed);
  }

  @Override
  public final void free(int ptr) {
    if (ptr != NULL) {
      release(ptr, size(ptr));
    }
  }

  /** Allocates the low end of a free block, and leaves the rest free if it can be a block. */
  int place(int block, int needed) {
    int size = size(block);
    delist(block, size);
    if (size - needed < MIN_BLOCK) {
      return allocate(block, size);
    }
    makeFree(block + needed, size - needed);
    return allocate(block, needed);
  }

  /** Enlarges a block with all of the free block above it, and if it is last, with the heap. */
  final boolean growInPlace(int block, int needed) {
    int size = size(block);
    if (size >= needed) {
      return true;
    }
    int above = header(block + size);
    int spare = isFree(above) ? sizeIn(above) : 0;
    int shortfall = needed - size - spare;
    int growth = shortfall > 0 ? Math.max(shortfall, CHUNK) : 0;
    // New space adjoins this block only if nothing allocated lies between it and the break.
    boolean last = block + size + spare > heap.hi();
    if (growth > 0 && (!last || extend(growth) == NULL)) {
      return false;
    }
    if (spare > 0) {
      delist(block + size, spare);
    }
    allocate(block, size + spare + growth);
    return true;
  }

  /** Adds space to the heap. Returns the free block that holds it, or NULL. */
  final int grow(int bytes) {
    int block = extend(bytes);
    return block == NULL ? NULL : release(block, bytes);
  }

  /** Moves the epilogue up. The old one's place becomes the header of the space returned. */
  private int extend(int bytes) {
    int block = heap.sbrk(bytes);
    if (block == -1) {
      return NULL;
    }
    heap.putInt(block + bytes - WORD, ALLOCATED);
    return block;
  }

  /** Makes a block free, merged with any free neighbour. Returns the merged block. */
  private int release(int block, int size) {
    int above = header(block + size);
    int below = heap.getInt(block - TAGS);
    int start = block;
    int end = block + size;
    if (isFree(above)) {
      delist(end, sizeIn(above));
      end += sizeIn(above);
    }
    if (isFree(below)) {
      start -= sizeIn(below);
      delist(start, sizeIn(below));
    }
    makeFree(start, end - start);
    return start;
  }

  /**
   * Lays out {@code reserved} bytes for the caller, the padding, the prologue and the epilogue.
   * False if the heap is too small for them. Every malloc then returns NULL.
   */
  final boolean openHeap(int reserved) {
    unit = Math.max(TAGS, heap.alignment());
    int bytes = roundUp(reserved + 4 * WORD, unit);
    prologue = extend(bytes) == NULL ? NULL : allocate(heap.lo() + bytes - TAGS, TAGS);
    return isOpen();
  }

  final boolean isOpen() {
    return prologue != NULL;
  }

  final int allocate(int block, int size) {
    setTags(block, size, ALLOCATED);
    return block;
  }

  final void makeFree(int block, int size) {
    setTags(block, size, FREE);
    enlist(block, size);
  }

  private void setTags(int block, int size, int state) {
    heap.putInt(block - WORD, size | state);
    heap.putInt(block + size - TAGS, size | state);
  }

  final int blockSizeFor(int request) {
    return roundUp(request + TAGS, unit);
  }

  final int firstBlock() {
    return prologue + TAGS;
  }

  final int header(int block) {
    return heap.getInt(block - WORD);
  }

  final int size(int block) {
    return sizeIn(header(block));
  }

  static int sizeIn(int tag) {
    return tag & ~7;
  }

  static boolean isFree(int tag) {
    return (tag & ALLOCATED) == 0;
  }

  @Override
  final int capacity(int block) {
    return size(block) - TAGS;
  }

  @Override
  public Layout layout() {
    return isOpen() ? Layout.boundaryTags(prologue) : Layout.walkedBy(new NoBlocks());
  }
}
