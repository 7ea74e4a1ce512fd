package malloclab.allocators;

import static malloclab.MmAllocator.NULL;

import malloclab.Heap;

/**
 * A sorted array of the addresses of all {@link Slabs}, stored in a block of the heap. A slot has
 * no header, so free searches this array to learn whether an address is a slot.
 *
 * <p>The array takes 4 bytes for each slab. A lookup is a binary search. An insertion or a removal
 * moves all the later entries.
 */
final class SlabDirectory {
  private static final int ENTRY_SIZE = 4;

  /** Higher than every address. It means that no slab follows. */
  private static final int NO_SLAB = Integer.MAX_VALUE;

  private final Heap heap;
  private final BestFitHeap blocks;
  private int entries = NULL;
  private int count;
  private int capacity;

  // Programs often free neighbours one after another, so the result of the last search is cached.
  // It is the answer for every address with cachedFrom <= address < cachedSlab.
  private int cachedFrom;
  private int cachedSlab;

  SlabDirectory(Heap heap, BestFitHeap blocks) {
    this.heap = heap;
    this.blocks = blocks;
  }

  /** The first slab whose address is higher than this one, or NULL. */
  int firstAfter(int address) {
    if (address < cachedFrom || address >= cachedSlab) {
      int index = indexAfter(address);
      cachedFrom = index == 0 ? 0 : entry(index - 1);
      cachedSlab = index == count ? NO_SLAB : entry(index);
    }
    return cachedSlab == NO_SLAB ? NULL : cachedSlab;
  }

  /** Makes room for one more entry. Returns false if out of memory. */
  boolean reserveEntry() {
    if (count < capacity) {
      return true;
    }
    int wantedCapacity = capacity + capacity / 2 + 4;
    int size = blocks.blockSizeFor(wantedCapacity * ENTRY_SIZE);
    int larger = blocks.allocate(size);
    if (larger == NULL) {
      return false;
    }
    if (entries != NULL) {
      heap.copy(larger, entries, count * ENTRY_SIZE);
      blocks.freeAndCoalesce(entries);
    }
    entries = larger;
    capacity = (size - BestFitHeap.HEADER) / ENTRY_SIZE;
    return true;
  }

  /** Call {@link #reserveEntry} first. */
  void insert(int slab) {
    int index = indexAfter(slab);
    moveEntries(index, index + 1);
    heap.putInt(addressOf(index), slab);
    count++;
    clearCache();
  }

  void remove(int slab) {
    int index = indexAfter(slab);
    moveEntries(index, index - 1);
    count--;
    if (count == 0) {
      blocks.freeAndCoalesce(entries);
      entries = NULL;
      capacity = 0;
    }
    clearCache();
  }

  int count() {
    return count;
  }

  int entry(int index) {
    return heap.getInt(addressOf(index));
  }

  private int addressOf(int index) {
    return entries + index * ENTRY_SIZE;
  }

  /** Moves the entry at index {@code from} to index {@code to}. All later entries move with it. */
  private void moveEntries(int from, int to) {
    heap.copy(addressOf(to), addressOf(from), (count - from) * ENTRY_SIZE);
  }

  private void clearCache() {
    cachedSlab = 0;
  }

  /** The index of the first entry that is higher than an address, or {@code count} if none is. */
  private int indexAfter(int address) {
    int low = 0;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (entry(middle) > address) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
