package malloclab.allocators;

import static malloclab.MmAllocator.NULL;

import malloclab.Heap;

/**
 * The small payloads of {@link StaffAllocator}. The textbook calls this idea simple segregated
 * storage.
 *
 * <p>A <i>slab</i> is one allocated block, divided into <i>slots</i> of equal size with no headers.
 * Its <i>capacity</i> is its number of slots. Its <i>descriptor</i> comes after the slots, because
 * there it needs no padding. A variable named {@code slab} holds the address of the descriptor.
 *
 * <pre>
 *                                  slab
 *                                  v
 * | header | slot 0 | slot 1 | ... | successor | predecessor | state |
 *
 * bits   31..25       24..17     16..9        8..0
 * state  | size class | capacity | used slots | first free slot |
 * </pre>
 *
 * <p>Each slot size is a <i>size class</i>. The <i>class table</i> has an entry for each class,
 * with a list of the slabs that have a free slot. Inside a slab, the free slots form a list too:
 * each one holds the number of the next one.
 *
 * <p><b>When to create a slab.</b> Unused slots waste space, so a class gets a slab only when its
 * size is common. The <i>population</i> of a class is its slots plus the ordinary blocks that serve
 * such requests. Many small slabs waste space on descriptors, and one large slab wastes space on
 * unused slots. To balance the two, a new slab's capacity grows with the square root of the
 * population.
 *
 * <p>Invariants, which {@code --debug} checks:
 *
 * <ul>
 *   <li>The {@link SlabDirectory} holds the slabs in address order.
 *   <li>Every slab has a used slot. A slab is freed as soon as it is empty.
 *   <li>The list of a class holds exactly the slabs of that class that have a free slot.
 * </ul>
 */
final class Slabs {
  static final int LARGEST_SLOT = 512;

  private static final int STATE_OFFSET = 8;
  private static final int DESCRIPTOR_SIZE = 12;

  // The parts of the state word.
  private static final int FIRST_FREE_MASK = 0x1ff;
  private static final int USED_SHIFT = 9;
  private static final int CAPACITY_SHIFT = 17;
  private static final int CLASS_SHIFT = 25;
  private static final int MAX_CAPACITY = 0xff;
  private static final int ONE_USED_SLOT = 1 << USED_SHIFT;

  /**
   * A flag in the number of a free slot. It means that this slot and all later ones have never been
   * used, and hold no link. So a new slab needs no loop to link its slots.
   */
  private static final int NEVER_USED = 0x100;

  // An entry of the class table: | list head (4 bytes) | block count (2) | slot count (2) |
  private static final int BLOCK_COUNT_OFFSET = 4;
  private static final int SLOT_COUNT_OFFSET = 6;
  private static final int ENTRY_SIZE = 8;
  private static final int MAX_COUNT = 0xffff;

  /** The class table is created when this many small ordinary blocks are allocated. */
  private static final int MIN_BLOCKS_FOR_TABLE = 8;

  /** A size is common when the population of its class is at least this. */
  private static final int MIN_POPULATION = 8;

  /** A slab with fewer slots would save no space. */
  private static final int MIN_CAPACITY = 4;

  /** A new slab has about sqrt(GROWTH * population * slot size) bytes. */
  private static final int GROWTH = 256;

  private final Heap heap;
  private final BestFitHeap blocks;
  private final SlabDirectory directory;

  /** Slot sizes are multiples of the alignment. A shift by this multiplies or divides by it. */
  private final int log2Alignment;

  private int classTable = NULL;

  /** How many allocated ordinary blocks are small enough to be counted in the class table. */
  private int smallBlocks;

  Slabs(Heap heap, BestFitHeap blocks, int alignment) {
    this.heap = heap;
    this.blocks = blocks;
    this.directory = new SlabDirectory(heap, blocks);
    this.log2Alignment = Integer.numberOfTrailingZeros(alignment);
  }

  /** Allocates a slot. Returns NULL if the request should get an ordinary block. */
  int allocateSlot(int request) {
    if (request > LARGEST_SLOT || classTable == NULL) {
      return NULL;
    }
    int sizeClass = classOf(request);
    int slab = heap.getInt(list(sizeClass));
    if (slab == NULL) {
      slab = createSlab(sizeClass, blocks.blockSizeFor(request));
    }
    return slab == NULL ? NULL : takeFreeSlot(slab);
  }

  void freeSlot(int slab, int slot) {
    int state = state(slab);
    if (isFull(state)) {
      Links.insert(heap, list(classIn(state)), slab);
    }
    if (usedIn(state) == 1) {
      freeSlab(slab, state);
    } else {
      insertFreeSlot(slab, state, slot);
    }
  }

  /** The slab that contains an address, or NULL if the address is an ordinary block. */
  int findSlab(int address) {
    int slab = directory.firstAfter(address);
    return slab != NULL && address >= firstSlot(slab, state(slab)) ? slab : NULL;
  }

  int slotSize(int slab) {
    return slotSizeOf(classIn(state(slab)));
  }

  // The free slots of one slab.

  private int takeFreeSlot(int slab) {
    int state = state(slab);
    int sizeClass = classIn(state);
    int firstFree = firstFreeIn(state);
    int number = firstFree & ~NEVER_USED;
    int slot = firstSlot(slab, state) + number * slotSizeOf(sizeClass);
    int nextFree = (firstFree & NEVER_USED) != 0 ? firstFree + 1 : heap.getInt(slot);
    setState(slab, withFirstFree(state, nextFree) + ONE_USED_SLOT);
    boolean isNowFull = usedIn(state) + 1 == capacityIn(state);
    if (isNowFull) {
      Links.remove(heap, list(sizeClass), slab);
    }
    return slot;
  }

  private void insertFreeSlot(int slab, int state, int slot) {
    heap.putInt(slot, firstFreeIn(state));
    int number = (slot - firstSlot(slab, state)) / slotSizeOf(classIn(state));
    setState(slab, withFirstFree(state, number) - ONE_USED_SLOT);
  }

  // Creating and freeing slabs.

  /**
   * Returns a new slab, or NULL if a slab would save no space or memory is full.
   *
   * @param blockSize the size of the ordinary block that the request would otherwise get
   */
  private int createSlab(int sizeClass, int blockSize) {
    int capacity = chooseCapacity(sizeClass, blockSize);
    if (capacity < MIN_CAPACITY || !directory.reserveEntry()) {
      return NULL;
    }
    int slotBytes = capacity * slotSizeOf(sizeClass);
    int block = blocks.allocate(blocks.blockSizeFor(slotBytes + DESCRIPTOR_SIZE));
    if (block == NULL) {
      return NULL;
    }
    int slab = block + slotBytes;
    setState(slab, emptyState(sizeClass, capacity));
    Links.insert(heap, list(sizeClass), slab);
    addToCounter(slotCounter(sizeClass), capacity);
    directory.insert(slab);
    return slab;
  }

  private int chooseCapacity(int sizeClass, int blockSize) {
    int slotSize = slotSizeOf(sizeClass);
    int population = heap.getShort(blockCounter(blockSize)) + heap.getShort(slotCounter(sizeClass));
    if (population < MIN_POPULATION) {
      return 0;
    }
    int balanced = (int) Math.sqrt((double) GROWTH * population / slotSize);
    int capacity = Math.min(Math.min(balanced, population / 2), MAX_CAPACITY);
    // If a free block fits the request, fill it first, with a smaller slab or with ordinary blocks.
    // Otherwise small free blocks would never be used.
    int freeSize = blocks.sizeOfBestFit(blockSize);
    int slotsThatFit = (freeSize - BestFitHeap.HEADER - DESCRIPTOR_SIZE) / slotSize;
    return freeSize == 0 ? capacity : Math.min(capacity, slotsThatFit);
  }

  private void freeSlab(int slab, int state) {
    int sizeClass = classIn(state);
    Links.remove(heap, list(sizeClass), slab);
    addToCounter(slotCounter(sizeClass), -capacityIn(state));
    directory.remove(slab);
    blocks.freeAndCoalesce(firstSlot(slab, state));
    freeClassTableIfUnused();
  }

  // The class table. Its counts show which sizes are common.

  void countAllocatedBlock(int blockSize) {
    countBlock(blockSize, 1);
  }

  void countFreedBlock(int blockSize) {
    countBlock(blockSize, -1);
  }

  private void countBlock(int blockSize, int change) {
    // Because of its header, a block can be one class larger than the slot for the same request.
    if (blockSize > LARGEST_SLOT + slotSizeOf(0)) {
      return;
    }
    smallBlocks += change;
    if (classTable != NULL) {
      addToCounter(blockCounter(blockSize), change);
      freeClassTableIfUnused();
    } else if (smallBlocks >= MIN_BLOCKS_FOR_TABLE) {
      createClassTable();
    }
  }

  private void createClassTable() {
    int lastBlockClass = classOf(LARGEST_SLOT) + 1;
    int bytes = (lastBlockClass + 1) * ENTRY_SIZE;
    classTable = blocks.allocate(blocks.blockSizeFor(bytes));
    if (classTable != NULL) {
      heap.fill(classTable, bytes, 0);
    }
  }

  /** If the table stayed in an otherwise empty heap, it would divide the free space in two. */
  private void freeClassTableIfUnused() {
    if (smallBlocks == 0 && directory.count() == 0) {
      blocks.freeAndCoalesce(classTable);
      classTable = NULL;
    }
  }

  /** A count stops at 0 and at its maximum. That is safe, because it only guides slab sizes. */
  private void addToCounter(int counter, int change) {
    int count = heap.getShort(counter) + change;
    heap.putShort(counter, Math.max(0, Math.min(MAX_COUNT, count)));
  }

  private int entry(int sizeClass) {
    return classTable + sizeClass * ENTRY_SIZE;
  }

  /** The list head is the first word of the entry. */
  private int list(int sizeClass) {
    return entry(sizeClass);
  }

  private int blockCounter(int blockSize) {
    return entry(classOf(blockSize)) + BLOCK_COUNT_OFFSET;
  }

  private int slotCounter(int sizeClass) {
    return entry(sizeClass) + SLOT_COUNT_OFFSET;
  }

  private int classOf(int size) {
    return (size - 1) >> log2Alignment;
  }

  private int slotSizeOf(int sizeClass) {
    return (sizeClass + 1) << log2Alignment;
  }

  // The state word.

  private int state(int slab) {
    return heap.getInt(slab + STATE_OFFSET);
  }

  private void setState(int slab, int state) {
    heap.putInt(slab + STATE_OFFSET, state);
  }

  /** The address of slot 0, which is also the address of the slab's block. */
  private int firstSlot(int slab, int state) {
    return slab - capacityIn(state) * slotSizeOf(classIn(state));
  }

  private static int emptyState(int sizeClass, int capacity) {
    return (sizeClass << CLASS_SHIFT) | (capacity << CAPACITY_SHIFT) | NEVER_USED;
  }

  private static int classIn(int state) {
    return state >>> CLASS_SHIFT;
  }

  private static int capacityIn(int state) {
    return (state >> CAPACITY_SHIFT) & MAX_CAPACITY;
  }

  private static int usedIn(int state) {
    return (state >> USED_SHIFT) & MAX_CAPACITY;
  }

  private static int firstFreeIn(int state) {
    return state & FIRST_FREE_MASK;
  }

  private static int withFirstFree(int state, int number) {
    return (state & ~FIRST_FREE_MASK) | number;
  }

  private static boolean isFull(int state) {
    return usedIn(state) == capacityIn(state);
  }

  // For the heap checker.

  void check() {
    int withFreeSlot = checkDirectory();
    int listed = classTable == NULL ? 0 : checkLists();
    assert listed == withFreeSlot : "the lists do not hold exactly the slabs with a free slot";
  }

  /** Returns how many slabs have a free slot. */
  private int checkDirectory() {
    int withFreeSlot = 0;
    for (int i = 0; i < directory.count(); i++) {
      int slab = directory.entry(i);
      int state = state(slab);
      assert i == 0 || directory.entry(i - 1) < firstSlot(slab, state) : "slabs are out of order";
      assert usedIn(state) > 0 && usedIn(state) <= capacityIn(state)
          : "wrong number of used slots in slab " + slab;
      withFreeSlot += isFull(state) ? 0 : 1;
    }
    return withFreeSlot;
  }

  /** Returns how many slabs are on the lists. */
  private int checkLists() {
    int listed = 0;
    for (int sizeClass = 0; sizeClass <= classOf(LARGEST_SLOT); sizeClass++) {
      int slab = heap.getInt(list(sizeClass));
      for (; slab != NULL; slab = Links.successor(heap, slab)) {
        assert classIn(state(slab)) == sizeClass : "slab " + slab + " is on the wrong list";
        listed++;
      }
    }
    return listed;
  }
}
