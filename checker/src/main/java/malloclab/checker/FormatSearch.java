package malloclab.checker;

import static malloclab.MmAllocator.NULL;
import static malloclab.checker.BoundaryTags.NARROW;
import static malloclab.checker.BoundaryTags.WIDE;

import malloclab.Heap;
import org.jspecify.annotations.Nullable;

/** Looks for the blocks of a heap that has no description. */
final class FormatSearch {
  /** The blocks may not be at the start of the heap, because list heads may come before them. */
  private static final int SEARCH_BYTES = 8192;

  private static final int PROLOGUE_SEARCH_BYTES = 2048;
  private static final int TEXTBOOK_PROLOGUE = 8 | 1;

  private FormatSearch() {}

  /** The textbook's prologue, even if the blocks after it are not valid. */
  static @Nullable BoundaryTags textbookPrologue(Heap heap) {
    int end = heap.lo() + Math.min(heap.size(), PROLOGUE_SEARCH_BYTES);
    for (int header = heap.lo(); header + 2 * NARROW <= end; header += NARROW) {
      if (heap.getInt(header) == TEXTBOOK_PROLOGUE
          && heap.getInt(header + NARROW) == TEXTBOOK_PROLOGUE) {
        return BoundaryTags.afterPrologue(heap, NARROW, header + NARROW);
      }
    }
    return null;
  }

  /** A format in which the block sizes lead exactly to an epilogue at the end of the heap. */
  static @Nullable BoundaryTags fittingFormat(Heap heap) {
    BoundaryTags narrow = fittingFormat(heap, BoundaryTags.startingAt(heap, NARROW, NULL));
    if (narrow != null) {
      return narrow;
    }
    BoundaryTags reader = BoundaryTags.startingAt(heap, WIDE, NULL);
    BoundaryTags wide = fittingFormat(heap, reader);
    BoundaryTags flagged = fittingFormat(heap, reader.withBit3AsFlag());
    return wide == null || flagged != null && flagged.start() < wide.start() ? flagged : wide;
  }

  /** Whether valid blocks come before this format's start, so that it began in the middle. */
  static boolean hasEarlierBlocks(Heap heap, BoundaryTags format) {
    int tag = format.headerBytes();
    BoundaryTags reader = BoundaryTags.startingAt(heap, tag, NULL);
    BoundaryTags flagged = reader.withBit3AsFlag();
    for (int block = heap.lo() + tag; block < Math.min(format.start(), heap.hi()); block += tag) {
      if (reader.leadsToTheEnd(block) || flagged.leadsToTheEnd(block)) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable BoundaryTags fittingFormat(Heap heap, BoundaryTags reader) {
    int tag = reader.headerBytes();
    if (heap.size() < 2 * tag || !reader.isEndMarker(reader.epilogue())) {
      return null;
    }
    boolean skippedFreeBlock = false;
    int last = heap.lo() + Math.min(heap.size(), SEARCH_BYTES);
    for (int block = heap.lo() + tag; block <= last; block += tag) {
      if (!reader.leadsToTheEnd(block)) {
        continue;
      }
      boolean isBlock = block < reader.epilogue();
      boolean hasFooter = isBlock && reader.footerMatches(block, reader.header(block));
      boolean allocated = isBlock && reader.isAllocated(block);
      if (isAligned(heap, block) && followsMarker(heap, reader, block)) {
        return BoundaryTags.startingAt(heap, tag, block);
      }
      // What follows a free block may be coalesced with it, so the search cannot start there.
      if (skippedFreeBlock && reader.size(block) != 2 * tag) {
        continue;
      }
      if (allocated && hasFooter && isAligned(heap, block + reader.size(block))) {
        return BoundaryTags.afterPrologue(heap, tag, block);
      }
      if ((allocated || hasFooter) && isAligned(heap, block) && !skippedFreeBlock) {
        return BoundaryTags.startingAt(heap, tag, block);
      }
      skippedFreeBlock |= !allocated;
    }
    return null;
  }

  /** Whether a prologue that is only one tag comes before this block. */
  private static boolean followsMarker(Heap heap, BoundaryTags reader, int block) {
    int tag = reader.headerBytes();
    boolean isTextbookPrologue = reader.isAllocated(block) && reader.size(block) == 8;
    return block - 2 * tag >= heap.lo() && reader.isEndMarker(block - tag) && !isTextbookPrologue;
  }

  private static boolean isAligned(Heap heap, int block) {
    return (block & (heap.alignment() - 1)) == 0;
  }
}
