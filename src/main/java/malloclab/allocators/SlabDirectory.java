package malloclab.allocators;

import static malloclab.MmAllocator.NULL;

import malloclab.Heap;

/**
 * The addresses of all slabs, sorted, in a block of the heap. A slot has no header, so this is how
 * free learns whether an address is one. It costs 4 bytes a slab, and a binary search.
 */
final class SlabDirectory {
  private static final int ENTRY = 4;

  private final Heap heap;
  private final BestFitHeap blocks;
  private int entries = NULL;
  private int count;
  private int capacity;

  /** The last answer, which holds for every address from {@code from} up to it. */
  private int from;

  private int to;

  SlabDirectory(Heap heap, BestFitHeap blocks) {
    this.heap = heap;
    this.blocks = blocks;
  }

  /** The lowest entry above an address, or NULL. Programs often free neighbours in turn. */
  int above(int address) {
    if (address < from || address >= to) {
      int index = indexAbove(address);
      from = index == 0 ? 0 : entry(index - 1);
      to = index == count ? Integer.MAX_VALUE : entry(index);
    }
    return to == Integer.MAX_VALUE ? NULL : to;
  }

  /** Makes room for one more entry. False if out of memory. */
  boolean reserve() {
    if (count < capacity) {
      return true;
    }
    int size = blocks.blockSizeFor((capacity + capacity / 2 + 4) * ENTRY);
    int larger = blocks.allocate(size);
    if (larger == NULL) {
      return false;
    }
    if (entries != NULL) {
      heap.copy(larger, entries, count * ENTRY);
      blocks.release(entries);
    }
    entries = larger;
    capacity = (size - BestFitHeap.HEADER) / ENTRY;
    return true;
  }

  void add(int slab) {
    int index = indexAbove(slab);
    int at = entries + index * ENTRY;
    heap.copy(at + ENTRY, at, (count++ - index) * ENTRY);
    heap.putInt(at, slab);
    to = 0;
  }

  void remove(int slab) {
    int index = indexAbove(slab);
    int at = entries + index * ENTRY;
    heap.copy(at - ENTRY, at, (count-- - index) * ENTRY);
    if (count == 0) {
      blocks.release(entries);
      entries = NULL;
      capacity = 0;
    }
    to = 0;
  }

  int count() {
    return count;
  }

  int entry(int index) {
    return heap.getInt(entries + index * ENTRY);
  }

  private int indexAbove(int address) {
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
