package malloclab.allocators;

import malloclab.Layout;

/**
 * Lesson 4: how high the lab can go. It keeps the student's rules, and knows no size from any
 * trace. What seglist loses, it wins back with four ideas:
 *
 * <ul>
 *   <li><b>Holes and tags.</b> {@link BestFitHeap} uses best fit, drops the footers of allocated
 *       blocks, and grows the heap by exactly the shortfall.
 *   <li><b>Headers on small objects.</b> Once a small size proves common, {@link Slabs} packs it
 *       with no headers at all. That also keeps those objects from pinning holes between others.
 *   <li><b>Its own tables.</b> Each is allocated only once the heap is busy enough to repay it.
 *   <li><b>Realloc.</b> A block shrinks in place, and grows into free space on either side.
 * </ul>
 *
 * <p>Run {@code ./grade compare seglist staff}, and again with {@code --seed 1}.
 */
public final class StaffAllocator extends BaseAllocator {
  private BestFitHeap blocks;
  private Slabs slabs;

  /** The whole size of the last block allocated, as a guess at the next. */
  private int lastBlockSize;

  @Override
  void format() {
    int unit = Math.max(8, heap.alignment());
    blocks = new BestFitHeap(heap, unit);
    slabs = new Slabs(heap, blocks, unit);
    lastBlockSize = 0;
  }

  @Override
  public int malloc(int size) {
    if (!isServable(size) || !blocks.isOpen()) {
      return NULL;
    }
    int slot = slabs.allocate(size);
    if (slot != NULL) {
      return slot;
    }
    int blockSize = blocks.blockSizeFor(size);
    int block = blocks.allocate(blockSize);
    if (block != NULL) {
      lastBlockSize = blockSize;
      slabs.count(blockSize, 1);
    }
    return block;
  }

  @Override
  public void free(int ptr) {
    if (ptr == NULL) {
      return;
    }
    int slab = slabs.holding(ptr);
    if (slab != NULL) {
      slabs.release(slab, ptr);
    } else {
      slabs.count(blocks.release(ptr), -1);
    }
  }

  @Override
  int resize(int ptr, int size) {
    int slab = slabs.holding(ptr);
    if (slab != NULL) {
      boolean suits = size <= slabs.slotSize(slab) && size > slabs.slotSize(slab) / 2;
      return suits ? ptr : super.resize(ptr, size);
    }
    int oldSize = blocks.size(ptr);
    int newSize = blocks.blockSizeFor(size);
    // Room below for the requests that come between reallocs, or they would land on top of it.
    int resized = newSize == oldSize ? ptr : blocks.resize(ptr, newSize, 2 * lastBlockSize);
    if (resized == NULL) {
      return super.resize(ptr, size);
    }
    slabs.count(oldSize, -1);
    slabs.count(newSize, 1);
    return resized;
  }

  @Override
  int capacity(int ptr) {
    int slab = slabs.holding(ptr);
    return slab != NULL ? slabs.slotSize(slab) : blocks.size(ptr) - BestFitHeap.HEADER;
  }

  @Override
  public Layout layout() {
    return blocks.isOpen() ? blocks.layout() : Layout.walkedBy(new NoBlocks());
  }

  @Override
  public void check() {
    if (blocks.isOpen()) {
      blocks.check();
      slabs.check();
    }
  }
}
