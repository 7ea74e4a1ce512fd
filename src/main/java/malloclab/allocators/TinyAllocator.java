package malloclab.allocators;

import malloclab.BadFreeException;
import malloclab.Layout;
import malloclab.Walker;

/**
 * The allocator for the 4096-byte arena. It uses first fit, and a header of only two bytes.
 *
 * <pre>
 * bits  15..13   12          11..0
 *       | unused | allocated | offset of the next header | payload ...
 * </pre>
 *
 * <p>The offset is measured from the start of the arena. In the last header it is 0. The arena
 * holds floor(4096 / (n + 2)) blocks of n bytes.
 *
 * <p>There are no footers. To find the previous block, free walks through the blocks from the start
 * of the arena. The same walk checks that the address is an allocated block. So free rejects a bad
 * address before it changes anything.
 *
 * <p>Run {@code ./grade tiny --lab arena -v}.
 */
public final class TinyAllocator extends BaseAllocator {
  private static final int ARENA = 4096;
  private static final int HEADER = 2;
  private static final int OFFSET_MASK = ARENA - 1;
  private static final int FREE = 0;
  private static final int ALLOCATED = 1 << 12;

  private int arena;
  private int arenaBytes;

  @Override
  void initHeap() {
    if (heap.sbrk(ARENA) == -1) {
      takeWholeHeap();
    }
    arena = heap.lo();
    arenaBytes = heap.size();
    if (firstBlock() != end()) {
      setHeader(firstBlock(), end(), FREE);
    }
  }

  /**
   * Takes all of a heap that is smaller than the arena. Its size is a sum of different powers of
   * two, so it is enough to try each power once.
   */
  private void takeWholeHeap() {
    for (int bytes = ARENA / 2; bytes > 0; bytes /= 2) {
      heap.sbrk(bytes);
    }
  }

  @Override
  public int malloc(int size) {
    if (!isValidRequest(size)) {
      return NULL;
    }
    int block = firstBlock();
    while (block != end()) {
      int header = header(block);
      int next = nextBlockIn(header);
      if ((header & ALLOCATED) == 0 && next - block - HEADER >= size) {
        return place(block, next, size);
      }
      block = next;
    }
    return NULL;
  }

  /** Allocates a free block. Splits it if the remainder has room for a header and a payload. */
  private int place(int block, int next, int size) {
    int remainder = block + roundUp(size + HEADER, heap.alignment());
    boolean shouldSplit = next - remainder > HEADER;
    if (shouldSplit) {
      setHeader(remainder, next, FREE);
    }
    setHeader(block, shouldSplit ? remainder : next, ALLOCATED);
    return block;
  }

  @Override
  public void free(int ptr) {
    if (ptr == NULL) {
      return;
    }
    int previous = validateAndFindPrevious(ptr);
    coalesce(previous, ptr);
  }

  /** Makes one free block from this block and its free neighbours. */
  private void coalesce(int previous, int block) {
    int next = nextBlock(block);
    int start = previous != NULL && isFree(previous) ? previous : block;
    int newNext = next != end() && isFree(next) ? nextBlock(next) : next;
    setHeader(start, newNext, FREE);
  }

  /**
   * Returns the previous block, or NULL if {@code ptr} is the first block.
   *
   * @throws BadFreeException if {@code ptr} is not an allocated block
   */
  private int validateAndFindPrevious(int ptr) {
    if (ptr < firstBlock() || ptr > heap.hi()) {
      throw new BadFreeException("the address is outside the heap");
    }
    int previous = NULL;
    int block = firstBlock();
    for (int next = nextBlock(block); next <= ptr; next = nextBlock(next)) {
      previous = block;
      block = next;
    }
    if (isFree(block)) {
      throw new BadFreeException("the memory is already free");
    }
    if (block != ptr) {
      throw new BadFreeException("the address is inside a block, not at its start");
    }
    return previous;
  }

  @Override
  int payloadSize(int block) {
    return nextBlock(block) - block - HEADER;
  }

  /** The first block, or {@link #end} if the padding and one header do not fit in the arena. */
  private int firstBlock() {
    int offset = roundUp(HEADER, heap.alignment());
    return offset <= arenaBytes ? arena + offset : end();
  }

  /** The address that a block after the last block would have. */
  private int end() {
    return arena + arenaBytes + HEADER;
  }

  private int header(int block) {
    return heap.getShort(block - HEADER);
  }

  private void setHeader(int block, int next, int allocatedBit) {
    int offset = (next - HEADER - arena) & OFFSET_MASK;
    heap.putShort(block - HEADER, offset | allocatedBit);
  }

  private int nextBlock(int block) {
    return nextBlockIn(header(block));
  }

  private int nextBlockIn(int header) {
    int offset = header & OFFSET_MASK;
    return offset == 0 ? end() : arena + offset + HEADER;
  }

  private boolean isFree(int block) {
    return (header(block) & ALLOCATED) == 0;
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
            return nextBlock(block) - block;
          }

          @Override
          public boolean isAllocated(int block) {
            return !isFree(block);
          }
        });
  }
}
