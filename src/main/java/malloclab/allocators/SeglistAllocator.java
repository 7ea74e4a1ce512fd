package malloclab.allocators;

import malloclab.Layout;

/**
 * Lesson 3: segregated free lists. There is one list for each power of two, so a search starts
 * among blocks of about the right size. That is fast, and it comes close to best fit.
 *
 * <pre>
 * | 16 list heads | padding | prologue | block | block | ... | epilogue |
 * </pre>
 *
 * <p>One more invariant: each free block is on the list of its size class.
 *
 * <p><b>The 96-byte rule.</b> A block of 96 bytes or more is cut from the high end of a free block,
 * and a smaller one from the low end. Small and large blocks then lie apart, so freed large ones
 * merge instead of being pinned between small ones.
 *
 * <p>Run {@code ./grade compare explicit seglist:threshold=off seglist}. The random traces show
 * what the classes buy, and the binary traces what the rule does.
 */
public final class SeglistAllocator extends BoundaryTagAllocator {
  /** A threshold that no block reaches. */
  public static final int OFF = Integer.MAX_VALUE;

  private static final int CLASSES = 16;
  private static final int FIRST_BLOCK = 64;

  private final int threshold;
  private int heads;

  public SeglistAllocator() {
    this(96);
  }

  /** Blocks of {@code threshold} bytes or more, tags included, take the high end. */
  public SeglistAllocator(int threshold) {
    this.threshold = threshold;
  }

  @Override
  void format() {
    if (openHeap(CLASSES * WORD)) {
      heads = heap.lo();
      heap.fill(heads, CLASSES * WORD, 0);
      grow(roundUp(FIRST_BLOCK, heap.alignment()));
    }
  }

  @Override
  int findFit(int size) {
    for (int sizeClass = classOf(size); sizeClass < CLASSES; sizeClass++) {
      int block = heap.getInt(list(sizeClass));
      while (block != NULL) {
        if (size(block) >= size) {
          return block;
        }
        block = Links.next(heap, block);
      }
    }
    return NULL;
  }

  @Override
  int place(int block, int needed) {
    int size = size(block);
    int rest = size - needed;
    delist(block, size);
    if (rest <= MIN_BLOCK) {
      return allocate(block, size);
    }
    if (needed >= threshold) {
      makeFree(block, rest);
      return allocate(block + rest, needed);
    }
    makeFree(block + needed, rest);
    return allocate(block, needed);
  }

  @Override
  int resize(int block, int size) {
    return growInPlace(block, blockSizeFor(size)) ? block : super.resize(block, size);
  }

  @Override
  void enlist(int block, int size) {
    Links.push(heap, list(classOf(size)), block);
  }

  @Override
  void delist(int block, int size) {
    Links.remove(heap, list(classOf(size)), block);
  }

  private int list(int sizeClass) {
    return heads + sizeClass * WORD;
  }

  private static int classOf(int size) {
    return Math.min(CLASSES - 1, 31 - Integer.numberOfLeadingZeros(size));
  }

  @Override
  public Layout layout() {
    if (!isOpen()) {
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
