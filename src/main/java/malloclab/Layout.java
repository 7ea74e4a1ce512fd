package malloclab;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Describes how an allocator arranges its heap. The heap checker, the statistics and the viewer use
 * it.
 *
 * <pre>{@code
 * Layout.boundaryTags(prologue).withoutAllocatedFooters().withFreeLists(lists)
 * }</pre>
 */
public final class Layout {
  /** No address is this, because the heap is far from it. */
  private static final int NOT_TO_BE_SEARCHED = Integer.MIN_VALUE;

  // The options are bits, because a layout in a field counts as data outside the heap.
  private static final int NO_ALLOCATED_FOOTERS = 1;
  private static final int NO_FREE_FOOTERS = 1 << 1;
  private static final int MINI_BLOCKS = 1 << 2;
  private static final int WIDE_HEADERS = 1 << 3;
  private static final int DEFERRED = 1 << 4;
  private static final int IMMEDIATE = 1 << 5;
  private static final int PREVIOUS_BIT_1 = 1 << 6;
  private static final int PREVIOUS_BIT_2 = 1 << 7;
  private static final int SET_IF_FREE = 1 << 8;
  private static final int DOUBLE_LINKS = 1 << 9;
  private static final int CIRCULAR_LINKS = 1 << 10;
  private static final int TREE_LINKS = 1 << 11;

  private static final int COALESCING = DEFERRED | IMMEDIATE;
  private static final int PREVIOUS_BIT = PREVIOUS_BIT_1 | PREVIOUS_BIT_2 | SET_IF_FREE;
  private static final int LINKS = DOUBLE_LINKS | CIRCULAR_LINKS | TREE_LINKS;

  private final int prologue;
  private final @Nullable Walker walker;
  private final short options;
  private final @Nullable FreeLists freeLists;
  private final @Nullable FreeTrees freeTrees;

  private Layout(
      int prologue,
      @Nullable Walker walker,
      int options,
      @Nullable FreeLists freeLists,
      @Nullable FreeTrees freeTrees) {
    this.prologue = prologue;
    this.walker = walker;
    this.options = (short) options;
    this.freeLists = freeLists;
    this.freeTrees = freeTrees;
  }

  /**
   * No description. The checker then looks for blocks in the textbook's format, and learns from the
   * heap how they differ from it. You can add what you know with the {@code with} methods.
   */
  public static Layout undescribed() {
    return boundaryTags(MmAllocator.NULL);
  }

  /**
   * A format that you do not want to describe. The checker then does not look for blocks at all.
   */
  public static Layout unknown() {
    return boundaryTags(NOT_TO_BE_SEARCHED);
  }

  /**
   * The textbook's block format. A block has a 4-byte header and a 4-byte footer. Each holds the
   * block size, and has the allocated bit in bit 0. You may use the other low bits for anything.
   *
   * <p>The first block is an allocated prologue. The last word of the heap is the epilogue: an
   * allocated header with size 0.
   *
   * @param prologue the address just after the prologue's header: the textbook's {@code heap_listp}
   */
  public static Layout boundaryTags(int prologue) {
    return new Layout(prologue, null, 0, null, null);
  }

  /** Your own block format, which the walker describes. */
  public static Layout walkedBy(Walker walker) {
    return new Layout(MmAllocator.NULL, walker, NO_ALLOCATED_FOOTERS, null, null);
  }

  /** This layout, but only free blocks have footers. */
  public Layout withoutAllocatedFooters() {
    return with(NO_ALLOCATED_FOOTERS, 0);
  }

  /** This layout, but no block has a footer. */
  public Layout withoutFooters() {
    return with(NO_ALLOCATED_FOOTERS | NO_FREE_FOOTERS, 0);
  }

  /** This layout, but free blocks of at most 16 bytes have no footer. */
  public Layout withMiniBlocks() {
    return with(MINI_BLOCKS, 0);
  }

  /** This layout, but each header and each footer has 8 bytes. */
  public Layout withEightByteHeaders() {
    requireBoundaryTags("withEightByteHeaders");
    return with(WIDE_HEADERS, 0);
  }

  /**
   * This layout, with a bit in each header that is set if the previous block is allocated. The
   * epilogue has the bit too.
   *
   * @param bit 1 for the mask 0x2, or 2 for the mask 0x4
   */
  public Layout withPreviousAllocatedBit(int bit) {
    return with(previousBitOption("withPreviousAllocatedBit", bit), PREVIOUS_BIT);
  }

  /** Like {@link #withPreviousAllocatedBit}, but the bit is set if the previous block is free. */
  public Layout withPreviousFreeBit(int bit) {
    return with(previousBitOption("withPreviousFreeBit", bit) | SET_IF_FREE, PREVIOUS_BIT);
  }

  /** This layout, but free blocks may be adjacent, because they are coalesced later. */
  public Layout withDeferredCoalescing() {
    return with(DEFERRED, COALESCING);
  }

  /**
   * This layout, and free blocks are never adjacent. Only {@link #undescribed} needs this, because
   * the other layouts assume it.
   */
  public Layout withImmediateCoalescing() {
    return with(IMMEDIATE, COALESCING);
  }

  /**
   * This layout, with free lists. Every free block must be on one of them, or in a tree. The lists
   * may be {@link CircularLists}.
   */
  public Layout withFreeLists(FreeLists lists) {
    return new Layout(prologue, walker, options, lists, freeTrees);
  }

  /** This layout, with trees. Every free block must be in one of them, or on a free list. */
  public Layout withFreeTrees(FreeTrees trees) {
    return new Layout(prologue, walker, options, freeLists, trees);
  }

  /**
   * This layout, and each free payload starts with the two links of a doubly linked list. This does
   * not say where the lists start, so {@link #withFreeLists} allows more checks.
   */
  public Layout withListLinks() {
    return with(DOUBLE_LINKS, LINKS);
  }

  /** Like {@link #withListLinks}, but the lists are circular, so no link is NULL. */
  public Layout withCircularLinks() {
    return with(DOUBLE_LINKS | CIRCULAR_LINKS, LINKS);
  }

  /** Like {@link #withListLinks}, but the two links point to the block's children in a tree. */
  public Layout withTreeLinks() {
    return with(TREE_LINKS, LINKS);
  }

  /** The prologue's address, or NULL if none was given. */
  public int prologue() {
    return prologue;
  }

  public boolean isUnknown() {
    return prologue == NOT_TO_BE_SEARCHED;
  }

  /** Whether this is {@link #undescribed}, with nothing added. */
  public boolean isUndescribed() {
    return prologue == MmAllocator.NULL && options == 0 && freeLists == null && freeTrees == null;
  }

  public Optional<Walker> walker() {
    return Optional.ofNullable(walker);
  }

  public boolean hasAllocatedFooters() {
    return !has(NO_ALLOCATED_FOOTERS);
  }

  /** Whether a free block of this size has a footer. */
  public boolean hasFreeFooter(int size) {
    return !has(NO_FREE_FOOTERS) && !(has(MINI_BLOCKS) && size <= 16);
  }

  public boolean hasEightByteHeaders() {
    return has(WIDE_HEADERS);
  }

  /** The number of the bit that describes the previous block, or 0 if none was given. */
  public int previousBit() {
    return has(PREVIOUS_BIT_1) ? 1 : has(PREVIOUS_BIT_2) ? 2 : 0;
  }

  /** Whether the {@link #previousBit} is set if the previous block is free. */
  public boolean previousBitMeansFree() {
    return has(SET_IF_FREE);
  }

  public boolean defersCoalescing() {
    return has(DEFERRED);
  }

  /** Whether the layout says that free blocks are never adjacent. */
  public boolean coalescesImmediately() {
    return has(IMMEDIATE) || !has(DEFERRED) && (prologue != MmAllocator.NULL || walker != null);
  }

  public Optional<FreeLists> freeLists() {
    return Optional.ofNullable(freeLists);
  }

  public Optional<FreeTrees> freeTrees() {
    return Optional.ofNullable(freeTrees);
  }

  /** True for circular links too. */
  public boolean hasListLinks() {
    return has(DOUBLE_LINKS);
  }

  public boolean hasCircularLinks() {
    return has(CIRCULAR_LINKS);
  }

  public boolean hasTreeLinks() {
    return has(TREE_LINKS);
  }

  private boolean has(int option) {
    return (options & option) != 0;
  }

  private Layout with(int added, int replaced) {
    return new Layout(prologue, walker, (options & ~replaced) | added, freeLists, freeTrees);
  }

  private int previousBitOption(String method, int bit) {
    requireBoundaryTags(method);
    if (bit != 1 && bit != 2) {
      throw new IllegalArgumentException(
          method + " takes 1 (for the mask 0x2) or 2 (for the mask 0x4), not " + bit);
    }
    return bit == 1 ? PREVIOUS_BIT_1 : PREVIOUS_BIT_2;
  }

  private void requireBoundaryTags(String method) {
    if (walker != null) {
      throw new IllegalStateException(
          method + " cannot follow walkedBy, because only the walker reads the headers");
    }
  }
}
