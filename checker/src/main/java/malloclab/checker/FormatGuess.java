package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import malloclab.ArrayHeap;
import malloclab.Heap;
import malloclab.checker.Doubt.Topic;
import malloclab.checker.Finding.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The block format of a heap that has no description, and how far it can be trusted. A heap that
 * stops fitting the guess has a bug only if it has shown that the guess was right.
 */
final class FormatGuess {
  /** An allocator may make its first blocks only when it needs them. */
  private static final int MAX_SEARCHES = 4;

  private static final int BIT_3 = 8;

  private final Heap heap;
  private final boolean prefersTextbook;
  private @Nullable BoundaryTags tags;
  private int searches;
  private int searchedHeapSize;
  private int prologueSize;

  private int fittedHeapSize;
  private int allocatedAtFirst = -1;
  private boolean allocationSeen;
  private boolean freeBlockSeen;
  private boolean growthSeen;
  private int headerBitsSeen;
  private boolean bit3IsFlag;

  /** With {@code prefersTextbook}, the textbook's prologue is used wherever there is one. */
  FormatGuess(Heap heap, boolean prefersTextbook) {
    this.heap = heap;
    this.prefersTextbook = prefersTextbook;
    tags();
  }

  /** Null if no format fits. */
  @Nullable BoundaryTags tags() {
    if (tags == null && heap.size() != searchedHeapSize && searches < MAX_SEARCHES) {
      search();
    }
    if (tags != null && prologueWasABlock(tags)) {
      tags = BoundaryTags.startingAt(heap, tags.headerBytes(), tags.prologue());
    }
    return tags;
  }

  private void search() {
    searches++;
    searchedHeapSize = heap.size();
    BoundaryTags textbook = FormatSearch.textbookPrologue(heap);
    BoundaryTags fitting = FormatSearch.fittingFormat(heap);
    tags = fitting == null || textbook != null && prefersTextbook ? textbook : fitting;
    prologueSize = tags == null || tags.prologue() == NULL ? 0 : tags.prologueSize();
  }

  /** In a heap without a prologue, the first allocated block looks like one until it changes. */
  private boolean prologueWasABlock(BoundaryTags format) {
    int prologue = format.prologue();
    return prologue != NULL
        && prologue <= heap.hi()
        && prologueSize > BoundaryTags.MIN_BLOCK
        && (!format.isAllocated(prologue) || format.prologueSize() != prologueSize);
  }

  /** Call this for each heap whose blocks lead to the epilogue. */
  void noteFit(Survey survey) {
    allocatedAtFirst = allocatedAtFirst < 0 ? survey.allocatedBlocks() : allocatedAtFirst;
    allocationSeen |= survey.allocatedBlocks() > allocatedAtFirst;
    freeBlockSeen |= survey.freeBlocks() > 0;
    growthSeen |= fittedHeapSize != 0 && fittedHeapSize != heap.size();
    fittedHeapSize = heap.size();
    headerBitsSeen |= survey.headerBits();
  }

  /**
   * Reports a header, a prologue or an epilogue that is not valid.
   *
   * @param previous the block before the one with the finding, or NULL
   * @param knownFlags the flag bits whose meaning is known
   */
  void report(BoundaryTags format, Finding finding, int previous, int knownFlags, Findings found) {
    if (isCertain(format, finding, previous, knownFlags)) {
      found.error(finding);
      return;
    }
    Doubt doubt =
        new Doubt(
            finding,
            Topic.FORMAT,
            "That is a bug if your blocks have the textbook's format. mm_check cannot tell, so it stopped checking this trace. If the format is different",
            LayoutWord.OTHER);
    if (format.prologue() == NULL && !allocationSeen) {
      found.weakDoubt(doubt);
    } else {
      found.doubt(doubt);
    }
  }

  private boolean isCertain(BoundaryTags format, Finding finding, int previous, int knownFlags) {
    if (!allocationSeen || !freeBlockSeen || hasUnknownFlag(format, previous, knownFlags)) {
      return false;
    }
    int block = finding.block();
    boolean grew = heap.size() != fittedHeapSize;
    if (finding.kind() == Kind.EPILOGUE) {
      // Some designs leave the epilogue where it was, and start a separate region after it.
      return !grew || growthSeen && block == format.epilogue();
    }
    if (finding.kind() == Kind.BLOCK_SIZE && isInHeap(format, block)) {
      return (!grew || growthSeen)
          && !hasUnknownFlag(format, block, knownFlags)
          && !hasHighFlag(format, block);
    }
    return true;
  }

  /** Such a flag may mean that the rest of the header is a link, and not a size. */
  boolean hasUnknownFlag(BoundaryTags format, int block, int knownFlags) {
    if (!isInHeap(format, block) || format.header(block) == ArrayHeap.JUNK) {
      return false;
    }
    int header = format.header(block);
    int bit3 = mayUseBit3(format) ? header & BIT_3 : 0;
    return (format.flagsIn(header) & ~knownFlags) != 0 || bit3 != 0;
  }

  /** Whether every size has been a multiple of 16, in a design that may need one more flag. */
  private boolean mayUseBit3(BoundaryTags format) {
    return (bit3IsFlag || (headerBitsSeen & BIT_3) == 0)
        && (heap.alignment() >= 16
            || format.headerBytes() == BoundaryTags.WIDE
            || format.flagsIn(headerBitsSeen) != 0);
  }

  /** Call this if the blocks do not fit. Returns whether they do with bit 3 as a flag. */
  boolean findsFlagInBit3(BoundaryTags format) {
    BoundaryTags other = format.withBit3AsFlag();
    boolean fits =
        !bit3IsFlag
            && mayUseBit3(format)
            && other.checkPrologue() == null
            && other.leadsToTheEnd(other.first())
            && other.checkEpilogue() == null;
    bit3IsFlag |= fits;
    return fits;
  }

  /** A guessed or a stated format, with the flags that the heap has shown. */
  BoundaryTags withKnownFlags(BoundaryTags format) {
    return bit3IsFlag ? format.withBit3AsFlag() : format;
  }

  /** Whether the size is valid without the bits that are too high for any size. */
  private boolean hasHighFlag(BoundaryTags format, int block) {
    int size = format.size(block) & (2 * Integer.highestOneBit(heap.size()) - 1);
    return size >= BoundaryTags.MIN_BLOCK && format.leadsToTheEnd(block + size);
  }

  private boolean isInHeap(BoundaryTags format, int block) {
    return block >= heap.lo() + format.headerBytes() && block <= format.epilogue();
  }

  /** Whether the guess began at an ordinary block, which has now been coalesced, for example. */
  boolean beganTooLate() {
    return tags != null
        && prologueSize != BoundaryTags.MIN_BLOCK
        && FormatSearch.hasEarlierBlocks(heap, tags);
  }

  /** Whether the heap has kept to the format through an allocation. */
  boolean isConfirmed() {
    return allocationSeen;
  }
}
