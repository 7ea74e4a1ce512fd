package malloclab.allocators;

import malloclab.Layout;

/**
 * Lesson 3: segregated free lists. Each power of two is a <i>size class</i> with its own free list.
 * A search starts among blocks of about the right size. This is fast, and the result is close to
 * best fit.
 *
 * <pre>
 * | 16 list heads | padding | prologue | block | block | ... | epilogue |
 * </pre>
 *
 * <p>There is one more invariant: each free block is on the list of its size class.
 *
 * <p><b>The 96-byte rule.</b> When a free block is split, a new block of 96 bytes or more is placed
 * at its high end. A smaller block is placed at its low end. This keeps small and large blocks
 * apart. When large blocks are freed, they can coalesce, because no small block is between them.
 *
 * <p>Run {@code ./grade compare explicit seglist:threshold=off seglist}. The random traces show the
 * effect of the size classes. The binary traces show the effect of the 96-byte rule.
 */
public final class SeglistAllocator extends BoundaryTagAllocator {
  /** A threshold that turns the rule off, because no block is this large. */
  public static final int OFF = Integer.MAX_VALUE;

  private static final int CLASSES = 16;
  private static final int FIRST_BLOCK_SIZE = 64;

  private final int threshold;
  private int heads;

  public SeglistAllocator() {
    this(96);
  }

  /**
   * A block of {@code threshold} bytes or more, including its header and footer, is placed at the
   * high end of a free block.
   */
  public SeglistAllocator(int threshold) {
    this.threshold = threshold;
  }

  @Override
  void initHeap() {
    if (createEmptyHeap(CLASSES * WORD)) {
      heads = heap.lo();
      heap.fill(heads, CLASSES * WORD, 0);
      extendHeap(roundUp(FIRST_BLOCK_SIZE, heap.alignment()));
    }
  }

  @Override
  int findFit(int needed) {
    for (int sizeClass = classOf(needed); sizeClass < CLASSES; sizeClass++) {
      int block = heap.getInt(list(sizeClass));
      while (block != NULL) {
        if (size(block) >= needed) {
          return block;
        }
        block = Links.successor(heap, block);
      }
    }
    return NULL;
  }

  @Override
  int place(int block, int needed) {
    int size = size(block);
    int remainder = size - needed;
    removeFreeBlock(block, size);
    // A remainder of exactly MIN_BLOCK could be a free block. It is not split off, so that the heap
    // sizes are the same as those of the C allocator that this one is tested against.
    if (remainder <= MIN_BLOCK) {
      return markAllocated(block, size);
    }
    if (needed >= threshold) {
      return splitAtHighEnd(block, needed, remainder);
    }
    return split(block, needed, remainder);
  }

  /** Allocates the last {@code needed} bytes. The remainder before them stays free. */
  private int splitAtHighEnd(int block, int needed, int remainder) {
    makeFreeBlock(block, remainder);
    return markAllocated(block + remainder, needed);
  }

  @Override
  int resize(int block, int size) {
    return growInPlace(block, blockSizeFor(size)) ? block : super.resize(block, size);
  }

  @Override
  void insertFreeBlock(int block, int size) {
    Links.insert(heap, list(classOf(size)), block);
  }

  @Override
  void removeFreeBlock(int block, int size) {
    Links.remove(heap, list(classOf(size)), block);
  }

  private int list(int sizeClass) {
    return heads + sizeClass * WORD;
  }

  private static int classOf(int size) {
    int log2 = 31 - Integer.numberOfLeadingZeros(size);
    return Math.min(CLASSES - 1, log2);
  }

  @Override
  public Layout layout() {
    if (!hasPrologue()) {
      return super.layout();
    }
    return super.layout()
        .withFreeLists(
            new LinkedLists(heap, heads, CLASSES) {
              @Override
              public int listFor(int size) {
                return classOf(size);
              }
            });
  }
}
