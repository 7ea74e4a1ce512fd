package malloclab.allocators;

import malloclab.BadFreeException;
import malloclab.Layout;
import malloclab.Walker;

/**
 * The allocator of the 4096-byte arena: first fit, with a header of only two bytes.
 *
 * <pre>
 * bit  15..13   12       11..0
 *    | unused | in use | offset of the next header; the last one points back to 0 | payload ...
 * </pre>
 *
 * <p>It holds floor(4096 / (n + 2)) blocks of n bytes. A header cannot lead to the block below, so
 * free walks up from the start of the arena. The same walk proves that the address is a live block,
 * which is how misuse is rejected before anything changes.
 *
 * <p>Run {@code ./grade tiny --lab arena -v}.
 */
public final class TinyAllocator extends BaseAllocator {
  private static final int ARENA = 4096;
  private static final int HEADER = 2;
  private static final int OFFSET_MASK = ARENA - 1;
  private static final int IN_USE = 1 << 12;

  private int arena;
  private int arenaBytes;

  @Override
  void format() {
    if (heap.sbrk(ARENA) == -1) {
      takeWholeHeap();
    }
    arena = heap.lo();
    arenaBytes = heap.size();
    if (firstBlock() != limit()) {
      setHeader(firstBlock(), limit(), 0);
    }
  }

  /** Any size below the arena's is a sum of distinct powers of two, so each is tried once. */
  private void takeWholeHeap() {
    for (int bytes = ARENA / 2; bytes > 0; bytes /= 2) {
      heap.sbrk(bytes);
    }
  }

  @Override
  public int malloc(int size) {
    if (!isServable(size)) {
      return NULL;
    }
    int block = firstBlock();
    while (block != limit()) {
      int header = header(block);
      int above = nextIn(header);
      if ((header & IN_USE) == 0 && above - block - HEADER >= size) {
        return place(block, above, size);
      }
      block = above;
    }
    return NULL;
  }

  private int place(int block, int above, int size) {
    int rest = block + roundUp(size + HEADER, heap.alignment());
    boolean splits = above - rest > HEADER;
    if (splits) {
      setHeader(rest, above, 0);
    }
    setHeader(block, splits ? rest : above, IN_USE);
    return block;
  }

  @Override
  public void free(int ptr) {
    if (ptr == NULL) {
      return;
    }
    int below = blockBelow(ptr);
    int above = next(ptr);
    int start = below != NULL && isFree(below) ? below : ptr;
    int end = above != limit() && isFree(above) ? next(above) : above;
    setHeader(start, end, 0);
  }

  /** The block below a live one, or NULL if it is the first. Rejects any other address. */
  private int blockBelow(int ptr) {
    if (ptr < firstBlock() || ptr > heap.hi()) {
      throw new BadFreeException("the address is outside the heap");
    }
    int below = NULL;
    int block = firstBlock();
    for (int above = next(block); above <= ptr; above = next(above)) {
      below = block;
      block = above;
    }
    if (isFree(block)) {
      throw new BadFreeException("the memory is already free");
    }
    if (block != ptr) {
      throw new BadFreeException("the address is inside a block, not at its start");
    }
    return below;
  }

  @Override
  int capacity(int block) {
    return next(block) - block - HEADER;
  }

  /** This is the limit if the padding and one header do not fit in the arena. */
  private int firstBlock() {
    int offset = roundUp(HEADER, heap.alignment());
    return offset <= arenaBytes ? arena + offset : limit();
  }

  /** Where a block after the last one would be. */
  private int limit() {
    return arena + arenaBytes + HEADER;
  }

  private int header(int block) {
    return heap.getShort(block - HEADER);
  }

  private void setHeader(int block, int next, int inUse) {
    heap.putShort(block - HEADER, (next - HEADER - arena) & OFFSET_MASK | inUse);
  }

  private int next(int block) {
    return nextIn(header(block));
  }

  private int nextIn(int header) {
    int offset = header & OFFSET_MASK;
    return offset == 0 ? limit() : arena + offset + HEADER;
  }

  private boolean isFree(int block) {
    return (header(block) & IN_USE) == 0;
  }

  @Override
  public Layout layout() {
    return Layout.walkedBy(
        new Walker() {
          @Override
          public int first() {
            return firstBlock();
          }

          @Override
          public int headerBytes() {
            return HEADER;
          }

          @Override
          public int size(int block) {
            return next(block) - block;
          }

          @Override
          public boolean isAllocated(int block) {
            return !isFree(block);
          }
        });
  }
}
