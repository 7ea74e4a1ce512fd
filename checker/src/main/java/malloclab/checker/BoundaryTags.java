package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.List;
import malloclab.Heap;
import malloclab.Walker;
import malloclab.checker.Finding.Kind;
import org.jspecify.annotations.Nullable;

/** The textbook's block format: how to read it, and the checks that only it needs. */
final class BoundaryTags implements Walker {
  private static final int TAG = 4;
  private static final int TEXTBOOK_PROLOGUE = 8 | 1;
  private static final int EPILOGUE = 1;

  /** List heads may come before the prologue. */
  private static final int PROLOGUE_SEARCH_BYTES = 2048;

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
    return (heap.getInt(block - TAG) & 1) != 0;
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
          "the prologue should be at 0x%08x, but the heap is 0x%08x..0x%08x",
          prologue,
          heap.lo(),
          heap.hi());
    }
    int size = size(prologue);
    if (!isAllocated(prologue) || size < 2 * TAG || size > heap.hi() + 1 - prologue) {
      return Finding.of(
          Kind.PROLOGUE,
          prologue,
          List.of(prologue - TAG),
          "the prologue at 0x%08x has header %s, but should be allocated, such as [8:a]",
          prologue,
          describe(prologue - TAG));
    }
    return allocatedFooters && !agrees(prologue, size)
        ? disagreement(Kind.PROLOGUE, "the prologue at", prologue, size)
        : null;
  }

  @Nullable Finding checkEpilogue() {
    int header = heap.hi() + 1 - TAG;
    if (significant(header) == EPILOGUE) {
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

  /** Explains a header whose size cannot be right, if it looks like a misplaced epilogue. */
  @Nullable Finding checkEarlyEpilogue(int block) {
    if (significant(block - TAG) != EPILOGUE) {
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
    if (!hasFooter(allocated) || agrees(block, size)) {
      return null;
    }
    // Bit 2 is the allocator's own, unless the footer shows that it was meant as part of the size.
    int header = heap.getInt(block - TAG);
    if ((header & ~3) != size && heap.getInt(footer(block, size) + TAG) == header) {
      return Finding.of(
          Kind.BLOCK_ALIGNMENT,
          block,
          List.of(block - TAG),
          "block 0x%08x has size %d, which is not a multiple of %d",
          block,
          header & ~3,
          heap.alignment());
    }
    return disagreement(Kind.HEADER_FOOTER, "block", block, size);
  }

  private boolean agrees(int block, int size) {
    return significant(block - TAG) == significant(footer(block, size));
  }

  private Finding disagreement(Kind kind, String subject, int block, int size) {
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

  private int significant(int tagAddress) {
    return heap.getInt(tagAddress) & (sizeMask | 1);
  }

  String describe(int tagAddress) {
    int tag = heap.getInt(tagAddress);
    return describe(tag & sizeMask, (tag & 1) != 0);
  }

  static String describe(int size, boolean allocated) {
    return "[" + Integer.toUnsignedString(size) + (allocated ? ":a]" : ":f]");
  }
}
