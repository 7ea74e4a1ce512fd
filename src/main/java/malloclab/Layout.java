package malloclab;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How an allocator's heap is arranged, for the heap checker, the statistics and the viewer.
 *
 * <pre>{@code
 * Layout.boundaryTags(prologue).withoutAllocatedFooters().withFreeLists(lists)
 * }</pre>
 */
public final class Layout {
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

  /** No description: the checker looks for the textbook's 8-byte prologue. */
  public static Layout undescribed() {
    return boundaryTags(MmAllocator.NULL);
  }

  /**
   * The textbook's blocks. A 4-byte header and a 4-byte footer each hold the block's size, with the
   * allocated bit in bit 0; the other low bits are yours. An allocated prologue block comes first,
   * and the heap's last word is an allocated epilogue header of size 0.
   *
   * @param prologue the address just after the prologue's header: the textbook's {@code heap_listp}
   */
  public static Layout boundaryTags(int prologue) {
    return new Layout(prologue, null, true, false, null);
  }

  /** Blocks in a format of your own. */
  public static Layout walkedBy(Walker walker) {
    return new Layout(MmAllocator.NULL, walker, false, false, null);
  }

  /** Only free blocks have footers. */
  public Layout withoutAllocatedFooters() {
    return new Layout(prologue, walker, false, deferredCoalescing, freeLists);
  }

  /** Free blocks may lie side by side. */
  public Layout withDeferredCoalescing() {
    return new Layout(prologue, walker, allocatedFooters, true, freeLists);
  }

  /** Every free block is on one of these lists. */
  public Layout withFreeLists(FreeLists lists) {
    return new Layout(prologue, walker, allocatedFooters, deferredCoalescing, lists);
  }

  /** The prologue's address, or NULL if none was given. */
  public int prologue() {
    return prologue;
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
