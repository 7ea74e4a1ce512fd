package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.List;
import malloclab.ArrayHeap;
import malloclab.Heap;
import malloclab.Walker;
import malloclab.checker.Finding.Kind;
import org.jspecify.annotations.Nullable;

/** Reads the textbook's block format, and checks its prologue, epilogue and footers. */
final class BoundaryTags implements Walker {
  private static final int TAG = 4;
  private static final int ALLOCATED = 1;
  private static final int TEXTBOOK_PROLOGUE = 8 | ALLOCATED;

  /** Size 0, and allocated. */
  private static final int EPILOGUE = ALLOCATED;

  /** The prologue may not be at the start of the heap, because list heads may come before it. */
  private static final int PROLOGUE_SEARCH_BYTES = 2048;

  /** How to show a word that still holds what {@code sbrk} put there. */
  static final String NEVER_WRITTEN =
      "0x" + Integer.toHexString(ArrayHeap.JUNK) + " (never written)";

  private final Heap heap;
  private final int prologue;
  private final boolean allocatedFooters;
  private final int sizeMask;

  BoundaryTags(Heap heap, int prologue, boolean allocatedFooters) {
    this.heap = heap;
    this.prologue = prologue;
    this.allocatedFooters = allocatedFooters;
    this.sizeMask = heap.alignment() < 8 ? ~3 : ~7;
  }

  /** The address of the textbook's prologue near the start of a heap, or NULL. */
  static int findPrologue(Heap heap) {
    int end = heap.lo() + Math.min(heap.size(), PROLOGUE_SEARCH_BYTES);
    for (int header = heap.lo(); header + 2 * TAG <= end; header += TAG) {
      if (heap.getInt(header) == TEXTBOOK_PROLOGUE
          && heap.getInt(header + TAG) == TEXTBOOK_PROLOGUE) {
        return header + TAG;
      }
    }
    return NULL;
  }

  @Override
  public int first() {
    return prologue + size(prologue);
  }

  @Override
  public int headerBytes() {
    return TAG;
  }

  @Override
  public int size(int block) {
    return heap.getInt(block - TAG) & sizeMask;
  }

  @Override
  public boolean isAllocated(int block) {
    return (heap.getInt(block - TAG) & ALLOCATED) != 0;
  }

  @Override
  public int trailerBytes() {
    return TAG;
  }

  boolean hasFooter(boolean allocated) {
    return allocatedFooters || !allocated;
  }

  @Nullable Finding checkPrologue() {
    if (prologue < heap.lo() + TAG || prologue > heap.hi() + 1 - TAG) {
      return Finding.of(
          Kind.PROLOGUE,
          NULL,
          List.of(),
          "the layout gives 0x%08x as the prologue's address, but that leaves no room for the prologue's %s in the heap, which is 0x%08x..0x%08x",
          prologue,
          prologue < heap.lo() + TAG ? "header" : "footer",
          heap.lo(),
          heap.hi());
    }
    int size = size(prologue);
    if (!isAllocated(prologue) || size < 2 * TAG || size > heap.hi() + 1 - prologue) {
      return Finding.of(
          Kind.PROLOGUE,
          prologue,
          List.of(prologue - TAG),
          "the prologue at 0x%08x has header %s, but it should be an allocated block, such as [8:a]",
          prologue,
          describe(prologue - TAG));
    }
    return allocatedFooters && !footerMatches(prologue, size)
        ? mismatch(Kind.PROLOGUE, "the prologue at", prologue, size)
        : null;
  }

  @Nullable Finding checkEpilogue() {
    int header = heap.hi() + 1 - TAG;
    if (sizeAndAllocatedBit(header) == EPILOGUE) {
      return null;
    }
    return Finding.of(
        Kind.EPILOGUE,
        header + TAG,
        List.of(header),
        "the heap's last word, at 0x%08x, is %s, but should be the epilogue [0:a]",
        header,
        describe(header));
  }

  /**
   * Call this for a block with an impossible size. Reports it if its header looks like an epilogue.
   */
  @Nullable Finding checkEarlyEpilogue(int block) {
    if (sizeAndAllocatedBit(block - TAG) != EPILOGUE) {
      return null;
    }
    return Finding.of(
        Kind.EPILOGUE,
        block,
        List.of(block - TAG),
        "the epilogue [0:a] is at 0x%08x, but the heap's last word is at 0x%08x",
        block - TAG,
        heap.hi() + 1 - TAG);
  }

  @Nullable Finding checkFooter(int block, int size, boolean allocated) {
    if (!hasFooter(allocated) || footerMatches(block, size)) {
      return null;
    }
    // An allocator may use bit 2 as a flag. But if a matching footer is 4 bytes later, then bit 2
    // is part of the size, and the size is not aligned.
    int header = heap.getInt(block - TAG);
    int sizeWithBit2 = header & ~3;
    if (sizeWithBit2 != size && heap.getInt(footer(block, size) + TAG) == header) {
      return Finding.of(
          Kind.BLOCK_ALIGNMENT,
          block,
          List.of(block - TAG),
          "block 0x%08x has size %d, which is not a multiple of %d",
          block,
          sizeWithBit2,
          heap.alignment());
    }
    return mismatch(Kind.HEADER_FOOTER, "block", block, size);
  }

  private boolean footerMatches(int block, int size) {
    return sizeAndAllocatedBit(block - TAG) == sizeAndAllocatedBit(footer(block, size));
  }

  private Finding mismatch(Kind kind, String subject, int block, int size) {
    return Finding.of(
        kind,
        block,
        List.of(block - TAG, footer(block, size)),
        "%s 0x%08x has header %s but footer %s",
        subject,
        block,
        describe(block - TAG),
        describe(footer(block, size)));
  }

  static int footer(int block, int size) {
    return block + size - 2 * TAG;
  }

  private int sizeAndAllocatedBit(int tagAddress) {
    return heap.getInt(tagAddress) & (sizeMask | ALLOCATED);
  }

  String describe(int tagAddress) {
    int tag = heap.getInt(tagAddress);
    if (tag == ArrayHeap.JUNK) {
      return NEVER_WRITTEN;
    }
    if (tag >= heap.lo() && tag <= heap.hi() && tag > heap.size()) {
      return String.format("0x%08x (an address, not a size)", tag);
    }
    return describe(tag & sizeMask, (tag & ALLOCATED) != 0);
  }

  static String describe(int size, boolean allocated) {
    return "[" + Integer.toUnsignedString(size) + (allocated ? ":a]" : ":f]");
  }
}
