package malloclab.allocators;

import static malloclab.MmAllocator.NULL;

import malloclab.Heap;

/**
 * The small objects of {@link StaffAllocator}. A <i>slab</i> is one allocated block cut into equal
 * <i>slots</i> with no headers. Its descriptor comes last, where it costs no padding, and the
 * descriptor's address names the slab:
 *
 * <pre>
 * | header | slot | slot | ... | next | previous | class, capacity, used, first free slot |
 * </pre>
 *
 * <p>Each size class has a list of its slabs that have a free slot. A free slot holds the number of
 * the next. A slab is given back as soon as it is empty.
 *
 * <p>A slab wastes its unused slots, so a class gets one only once it has proved common. Slabs then
 * grow with the square root of the class's population, which balances the descriptors of many small
 * slabs against the unused part of one large one.
 */
final class Slabs {
  static final int LARGEST_SLOT = 512;

  private static final int STATE = 8;
  private static final int DESCRIPTOR = 12;

  // The state word, from its low end: first free slot (9 bits), used, capacity (8 each), class.
  private static final int FREE_SLOT_MASK = 0x1ff;
  private static final int USED_SHIFT = 9;
  private static final int CAPACITY_SHIFT = 17;
  private static final int CLASS_SHIFT = 25;
  private static final int MAX_CAPACITY = 0xff;

  /** Set in a free slot's number if it and all after it are untouched, and so hold no link. */
  private static final int UNTOUCHED = 0x100;

  // Each class's entry in the table.
  private static final int LIST = 0;
  private static final int BLOCKS = 4;
  private static final int SLOTS = 6;
  private static final int ENTRY = 8;
  private static final int MAX_COUNT = 0xffff;

  /** The table is made once this many small blocks are live. */
  private static final int WORTH_COUNTING = 8;

  /** A size is common when this many blocks of it are live. */
  private static final int COMMON = 8;

  /** A slab with fewer slots would save nothing. */
  private static final int MIN_CAPACITY = 4;

  /** A slab holds about the square root of this times the class's bytes. */
  private static final int GROWTH = 256;

  private final Heap heap;
  private final BestFitHeap blocks;
  private final SlabDirectory directory;
  private final int unitShift;
  private int table = NULL;
  private int smallBlocks;

  Slabs(Heap heap, BestFitHeap blocks, int unit) {
    this.heap = heap;
    this.blocks = blocks;
    this.directory = new SlabDirectory(heap, blocks);
    this.unitShift = Integer.numberOfTrailingZeros(unit);
  }

  /** A slot for a request, or NULL if it is better served by a block. */
  int allocate(int request) {
    if (request > LARGEST_SLOT || table == NULL) {
      return NULL;
    }
    int sizeClass = classOf(request);
    int slab = heap.getInt(entry(sizeClass) + LIST);
    if (slab == NULL) {
      slab = open(sizeClass, blocks.blockSizeFor(request));
    }
    return slab == NULL ? NULL : takeSlot(slab);
  }

  /** The slab that holds an address, or NULL if that is a block. */
  int holding(int address) {
    int slab = directory.above(address);
    return slab != NULL && address >= firstSlot(slab, state(slab)) ? slab : NULL;
  }

  int slotSize(int slab) {
    return sizeOf(state(slab) >>> CLASS_SHIFT);
  }

  void release(int slab, int slot) {
    int state = state(slab);
    int sizeClass = state >>> CLASS_SHIFT;
    if (used(state) == capacity(state)) {
      Links.push(heap, entry(sizeClass) + LIST, slab);
    }
    if (used(state) == 1) {
      close(slab, state);
      return;
    }
    heap.putInt(slot, state & FREE_SLOT_MASK);
    int number = (slot - firstSlot(slab, state)) / sizeOf(sizeClass);
    heap.putInt(slab + STATE, (state & ~FREE_SLOT_MASK | number) - (1 << USED_SHIFT));
  }

  /** Notes that an ordinary block of this whole size came (+1) or went (-1). */
  void count(int blockSize, int change) {
    if (blockSize > LARGEST_SLOT + sizeOf(0)) {
      return;
    }
    smallBlocks += change;
    if (table != NULL) {
      add(census(blockSize), change);
      dropIdleTable();
    } else if (smallBlocks >= WORTH_COUNTING) {
      makeTable();
    }
  }

  private int takeSlot(int slab) {
    int state = state(slab);
    int number = state & FREE_SLOT_MASK;
    int sizeClass = state >>> CLASS_SHIFT;
    int slot = firstSlot(slab, state) + (number & ~UNTOUCHED) * sizeOf(sizeClass);
    int next = number >= UNTOUCHED ? number + 1 : heap.getInt(slot);
    heap.putInt(slab + STATE, (state & ~FREE_SLOT_MASK | next) + (1 << USED_SHIFT));
    if (used(state) + 1 == capacity(state)) {
      Links.remove(heap, entry(sizeClass) + LIST, slab);
    }
    return slot;
  }

  private int open(int sizeClass, int blockSize) {
    int slotSize = sizeOf(sizeClass);
    int capacity = capacityFor(sizeClass, blockSize);
    if (capacity < MIN_CAPACITY) {
      return NULL;
    }
    int size = blocks.blockSizeFor(capacity * slotSize + DESCRIPTOR);
    int block = directory.reserve() ? blocks.allocate(size) : NULL;
    if (block == NULL) {
      return NULL;
    }
    int slab = block + capacity * slotSize;
    heap.putInt(slab + STATE, sizeClass << CLASS_SHIFT | capacity << CAPACITY_SHIFT | UNTOUCHED);
    Links.push(heap, entry(sizeClass) + LIST, slab);
    add(entry(sizeClass) + SLOTS, capacity);
    directory.add(slab);
    return slab;
  }

  private int capacityFor(int sizeClass, int blockSize) {
    int slotSize = sizeOf(sizeClass);
    int population = heap.getShort(census(blockSize)) + heap.getShort(entry(sizeClass) + SLOTS);
    if (population < COMMON) {
      return 0;
    }
    int balanced = (int) Math.sqrt((double) GROWTH * population / slotSize);
    int capacity = Math.min(Math.min(balanced, population / 2), MAX_CAPACITY);
    // Holes are filled first, with a smaller slab or with blocks, or nothing would ever use them.
    int hole = blocks.holeFor(blockSize);
    int fitting = (hole - BestFitHeap.HEADER - DESCRIPTOR) / slotSize;
    return hole == 0 ? capacity : Math.min(capacity, fitting);
  }

  private void close(int slab, int state) {
    int entry = entry(state >>> CLASS_SHIFT);
    Links.remove(heap, entry + LIST, slab);
    add(entry + SLOTS, -capacity(state));
    directory.remove(slab);
    blocks.release(firstSlot(slab, state));
    dropIdleTable();
  }

  /** Left behind in an emptied heap, it would split the free space in two. */
  private void dropIdleTable() {
    if (smallBlocks == 0 && directory.count() == 0) {
      blocks.release(table);
      table = NULL;
    }
  }

  private void makeTable() {
    int bytes = (classOf(LARGEST_SLOT) + 2) * ENTRY;
    table = blocks.allocate(blocks.blockSizeFor(bytes));
    if (table != NULL) {
      heap.fill(table, bytes, 0);
    }
  }

  /** Counts only steer the policy, so they may stick at their limits. */
  private void add(int counter, int change) {
    heap.putShort(counter, Math.max(0, Math.min(MAX_COUNT, heap.getShort(counter) + change)));
  }

  private int census(int blockSize) {
    return entry(classOf(blockSize)) + BLOCKS;
  }

  private int entry(int sizeClass) {
    return table + sizeClass * ENTRY;
  }

  private int classOf(int size) {
    return (size - 1) >> unitShift;
  }

  private int sizeOf(int sizeClass) {
    return (sizeClass + 1) << unitShift;
  }

  private int state(int slab) {
    return heap.getInt(slab + STATE);
  }

  private int firstSlot(int slab, int state) {
    return slab - capacity(state) * sizeOf(state >>> CLASS_SHIFT);
  }

  private static int capacity(int state) {
    return state >> CAPACITY_SHIFT & MAX_CAPACITY;
  }

  private static int used(int state) {
    return state >> USED_SHIFT & MAX_CAPACITY;
  }

  /** Slabs are in order and never empty, and each class lists exactly those with a free slot. */
  void check() {
    int withRoom = 0;
    for (int i = 0; i < directory.count(); i++) {
      int slab = directory.entry(i);
      int state = state(slab);
      assert i == 0 || directory.entry(i - 1) < firstSlot(slab, state) : "slabs out of order";
      assert used(state) > 0 && used(state) <= capacity(state) : "wrong count in slab " + slab;
      withRoom += used(state) < capacity(state) ? 1 : 0;
    }
    for (int sizeClass = 0; table != NULL && sizeClass <= classOf(LARGEST_SLOT); sizeClass++) {
      int slab = heap.getInt(entry(sizeClass) + LIST);
      for (; slab != NULL; slab = Links.next(heap, slab)) {
        assert state(slab) >>> CLASS_SHIFT == sizeClass : "slab " + slab + " is on the wrong list";
        withRoom--;
      }
    }
    assert withRoom == 0 : "the lists do not hold exactly the slabs with a free slot";
  }
}
