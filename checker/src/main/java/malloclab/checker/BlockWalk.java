package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.ArrayList;
import java.util.List;
import malloclab.ArrayHeap;
import malloclab.Heap;
import malloclab.Walker;
import malloclab.checker.Finding.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Visits the blocks of a heap in address order. Each step moves forward and stays inside the heap,
 * so a walk always ends.
 */
public final class BlockWalk {
  private final Heap heap;
  private final Walker walker;
  private final @Nullable BoundaryTags tags;
  private final int headerBytes;
  private final int minBlockSize;
  private final int end;

  private int block = NULL;
  private int size;
  private boolean allocated;
  private int header;
  private int next = NULL;
  private @Nullable Finding obstacle;

  BlockWalk(Heap heap, Walker walker) {
    this.heap = heap;
    this.walker = walker;
    this.tags = walker instanceof BoundaryTags known ? known : null;
    this.headerBytes = walker.headerBytes();
    this.minBlockSize = tags != null ? BoundaryTags.MIN_BLOCK : Math.max(1, headerBytes);
    this.end = heap.hi() + 1 - walker.trailerBytes();
    obstacle = tags != null ? tags.checkPrologue() : null;
    if (obstacle == null) {
      moveTo(walker.first());
    }
  }

  /** Makes the block with this payload address the next one visited. */
  public void moveTo(int address) {
    next = address;
    long start = (long) address - headerBytes;
    if (address != NULL && (start < heap.lo() || start > end || end > heap.hi() + 1)) {
      stop(
          Finding.of(
              Kind.BLOCK_SIZE,
              address,
              List.of(),
              "block 0x%08x is outside the heap, which is 0x%08x..0x%08x",
              address,
              heap.lo(),
              heap.hi()));
    }
  }

  /**
   * Moves to the next block. Returns false at the end of the heap, or at an {@link #obstacle()}.
   */
  public boolean advance() {
    if (next == NULL || next - headerBytes == end) {
      return false;
    }
    block = next;
    readHeader();
    if (size < minBlockSize || size > end - (block - headerBytes)) {
      stop(badSize());
      return false;
    }
    next = block + size;
    return true;
  }

  /** The blocks not yet visited. */
  public List<Block> remaining() {
    List<Block> blocks = new ArrayList<>();
    while (advance()) {
      blocks.add(current());
    }
    return blocks;
  }

  public Block current() {
    return new Block(block, block - headerBytes, size, allocated);
  }

  /** The error that stopped the walk before the end of the heap, or null. */
  public @Nullable Finding obstacle() {
    return obstacle;
  }

  int address() {
    return block;
  }

  int size() {
    return size;
  }

  boolean isAllocated() {
    return allocated;
  }

  /** The current block's header, if the blocks have boundary tags. */
  int header() {
    return header;
  }

  private void readHeader() {
    if (tags == null) {
      size = walker.size(block);
      allocated = walker.isAllocated(block);
    } else {
      header = tags.header(block);
      size = tags.sizeIn(header);
      allocated = BoundaryTags.isAllocatedIn(header);
    }
  }

  private void stop(Finding finding) {
    obstacle = finding;
    next = NULL;
  }

  private Finding badSize() {
    Finding early = tags != null ? tags.checkEarlyEpilogue(block) : null;
    if (early != null) {
      return early;
    }
    int start = block - headerBytes;
    boolean hasWholeWord = tags != null || headerBytes == Integer.BYTES && block <= end;
    if (hasWholeWord && heap.getInt(start) == ArrayHeap.JUNK) {
      return Finding.of(
          Kind.BLOCK_SIZE,
          block,
          List.of(start),
          "block 0x%08x has header %s",
          block,
          BoundaryTags.NEVER_WRITTEN);
    }
    boolean tooSmall = size >= 0 && size < minBlockSize;
    return Finding.of(
        Kind.BLOCK_SIZE,
        block,
        List.of(start),
        tooSmall
            ? "block 0x%08x has size %s, but the minimum block size is %d bytes"
            : "block 0x%08x has size %s, but only %d bytes are left in the heap",
        block,
        Integer.toUnsignedString(size),
        tooSmall ? minBlockSize : end - start);
  }
}
