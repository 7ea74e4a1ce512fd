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

  private final int prologue;
  private final @Nullable Walker walker;
  private final boolean allocatedFooters;
  private final boolean deferredCoalescing;
  private final @Nullable FreeLists freeLists;

  private Layout(
      int prologue,
      @Nullable Walker walker,
      boolean allocatedFooters,
      boolean deferredCoalescing,
      @Nullable FreeLists freeLists) {
    this.prologue = prologue;
    this.walker = walker;
    this.allocatedFooters = allocatedFooters;
    this.deferredCoalescing = deferredCoalescing;
    this.freeLists = freeLists;
  }

  /** No description. The checker then searches for the textbook's 8-byte prologue. */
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
    return new Layout(prologue, null, true, false, null);
  }

  /** Your own block format, which the walker describes. */
  public static Layout walkedBy(Walker walker) {
    return new Layout(MmAllocator.NULL, walker, false, false, null);
  }

  /** This layout, but only free blocks have footers. */
  public Layout withoutAllocatedFooters() {
    return new Layout(prologue, walker, false, deferredCoalescing, freeLists);
  }

  /** This layout, but free blocks may be adjacent, because they are coalesced later. */
  public Layout withDeferredCoalescing() {
    return new Layout(prologue, walker, allocatedFooters, true, freeLists);
  }

  /** This layout, with free lists. Every free block must be on one of them. */
  public Layout withFreeLists(FreeLists lists) {
    return new Layout(prologue, walker, allocatedFooters, deferredCoalescing, lists);
  }

  /** The prologue's address, or NULL if none was given. */
  public int prologue() {
    return prologue;
  }

  public boolean isUnknown() {
    return prologue == NOT_TO_BE_SEARCHED;
  }

  public Optional<Walker> walker() {
    return Optional.ofNullable(walker);
  }

  public boolean hasAllocatedFooters() {
    return allocatedFooters;
  }

  public boolean defersCoalescing() {
    return deferredCoalescing;
  }

  public Optional<FreeLists> freeLists() {
    return Optional.ofNullable(freeLists);
  }
}
