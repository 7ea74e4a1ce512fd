package malloclab.allocators;

import malloclab.Layout;

/**
 * Lesson 4: the highest utilisation of these lessons. This allocator follows the same rules as a
 * student's. It contains no request size from any trace.
 *
 * <p><b>Terms.</b> A request gets either a block or a slot. An <i>ordinary block</i> has a header
 * and one payload. A <i>slab</i> is an allocated block that is divided into <i>slots</i> of equal
 * size. A slot is one payload, with no header.
 *
 * <pre>
 *       ordinary block     slab                                       free block
 * ... | header | payload | header | slot | slot | slot | descriptor | header | ... | footer | ...
 * </pre>
 *
 * <p><b>Design.</b> Four ideas save the space that seglist wastes:
 *
 * <ol>
 *   <li>{@link BestFitHeap} manages the blocks. It uses best fit. Its allocated blocks have no
 *       footers. It extends the heap by only the bytes that are missing.
 *   <li>{@link Slabs} puts small requests in slots, once their size is common. This saves their
 *       headers. It also keeps them together, so they do not stop large free blocks from
 *       coalescing. {@link SlabDirectory} tells free whether an address is a slot.
 *   <li>The allocator's own tables are blocks too. Each is allocated only when the heap has enough
 *       blocks to make the table worth its space.
 *   <li>Realloc shrinks a block in place. It grows a block into a free next or previous block.
 * </ol>
 *
 * <p><b>Invariants.</b> Every slab is one allocated block. An allocated address is a slot if it is
 * inside a slab, and an ordinary block if not. {@link BestFitHeap} and {@link Slabs} list their own
 * invariants, which {@code --debug} checks.
 *
 * <p><b>Costs.</b> Malloc takes a slot in constant time. For a block, it examines at most 24 blocks
 * on each free list. Free does a binary search of the slabs, and then takes constant time. A few
 * calls take longer, because they add or remove a slab or rebuild the free lists.
 *
 * <p>Run {@code ./grade compare seglist staff}. Expect utilisation to rise from about 92% to 97%.
 * On the wall clock, expect about three quarters of seglist's throughput. On the steps clock staff
 * is faster, because it looks at fewer blocks and steps do not count arithmetic. Then add {@code
 * --seed 1}, which changes each request size a little. Expect staff to keep its lead.
 */
public final class StaffAllocator extends BaseAllocator {
  private BestFitHeap blocks;
  private Slabs slabs;

  /** The size of the most recent ordinary block from malloc. It predicts the next one's size. */
  private int recentBlockSize;

  @Override
  void initHeap() {
    int alignment = Math.max(8, heap.alignment());
    blocks = new BestFitHeap(heap, alignment);
    slabs = new Slabs(heap, blocks, alignment);
    recentBlockSize = 0;
  }

  @Override
  public int malloc(int size) {
    if (!isValidRequest(size) || !blocks.hasPrologue()) {
      return NULL;
    }
    int slot = slabs.allocateSlot(size);
    return slot != NULL ? slot : allocateBlock(size);
  }

  @Override
  public void free(int ptr) {
    if (ptr == NULL) {
      return;
    }
    int slab = slabs.findSlab(ptr);
    if (slab != NULL) {
      slabs.freeSlot(slab, ptr);
    } else {
      freeBlock(ptr);
    }
  }

  @Override
  int resize(int ptr, int size) {
    int slab = slabs.findSlab(ptr);
    if (slab != NULL) {
      return canStayInSlot(slab, size) ? ptr : super.resize(ptr, size);
    }
    int resized = resizeBlock(ptr, size);
    return resized != NULL ? resized : super.resize(ptr, size);
  }

  private int allocateBlock(int request) {
    int size = blocks.blockSizeFor(request);
    int block = blocks.allocate(size);
    if (block != NULL) {
      recentBlockSize = size;
      slabs.countAllocatedBlock(size);
    }
    return block;
  }

  private void freeBlock(int block) {
    int size = blocks.freeAndCoalesce(block);
    slabs.countFreedBlock(size);
  }

  /** A payload stays in its slot if it fits, and uses more than half of the slot. */
  private boolean canStayInSlot(int slab, int request) {
    return request <= slabs.slotSize(slab) && request > slabs.slotSize(slab) / 2;
  }

  /** Resizes an ordinary block with the space around it. Returns its address, or NULL. */
  private int resizeBlock(int block, int request) {
    int oldSize = blocks.size(block);
    int newSize = blocks.blockSizeFor(request);
    // Leave a gap before the block, for the mallocs that come between two reallocs. Without the gap
    // they would be placed after the block, and it could not grow in place again.
    int gap = 2 * recentBlockSize;
    int resized = newSize == oldSize ? block : blocks.resize(block, newSize, gap);
    if (resized != NULL) {
      slabs.countFreedBlock(oldSize);
      slabs.countAllocatedBlock(newSize);
    }
    return resized;
  }

  @Override
  int payloadSize(int ptr) {
    int slab = slabs.findSlab(ptr);
    return slab != NULL ? slabs.slotSize(slab) : blocks.size(ptr) - BestFitHeap.HEADER;
  }

  @Override
  public Layout layout() {
    return blocks.hasPrologue() ? blocks.layout() : Layout.walkedBy(new NoBlocks());
  }

  @Override
  public void check() {
    if (blocks.hasPrologue()) {
      blocks.check();
      slabs.check();
    }
  }
}
