package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.Arrays;
import java.util.List;
import malloclab.Heap;
import malloclab.Walker;
import malloclab.checker.Finding.Kind;

/** The free blocks that one walk of the heap found, and the list or tree that holds each. */
final class FreeBlocks {
  /** The holder of a block that no list or tree has reached yet. */
  static final int NO_HOLDER = -1;

  private final Heap heap;
  private final Walker walker;
  private int[] addresses;
  private int[] sizes;
  private int[] holders = new int[0];
  private int count;

  FreeBlocks(Heap heap, Walker walker, int expectedCount) {
    this.heap = heap;
    this.walker = walker;
    addresses = new int[expectedCount + 8];
    sizes = new int[expectedCount + 8];
  }

  /** Blocks must be added in address order. */
  void add(int block, int size) {
    if (count == addresses.length) {
      addresses = Arrays.copyOf(addresses, 2 * count);
      sizes = Arrays.copyOf(sizes, 2 * count);
    }
    addresses[count] = block;
    sizes[count++] = size;
  }

  int count() {
    return count;
  }

  int address(int index) {
    return addresses[index];
  }

  int size(int index) {
    return sizes[index];
  }

  int headerBytes() {
    return walker.headerBytes();
  }

  /** Negative if no free block has this payload address. */
  int indexOf(int address) {
    return Arrays.binarySearch(addresses, 0, count, address);
  }

  /** The same for a link, which may point to the payload or to the header. */
  int indexOfLink(int link) {
    int index = indexOf(link);
    return index >= 0 ? index : indexOf(link + headerBytes());
  }

  void clearHolders() {
    holders = new int[count];
    Arrays.fill(holders, NO_HOLDER);
  }

  int holder(int index) {
    return holders[index];
  }

  void setHolder(int index, int holder) {
    holders[index] = holder;
  }

  /** Lists are numbered up from 0, and trees down from -2. */
  static int treeHolder(int tree) {
    return -2 - tree;
  }

  static String describeHolder(int holder) {
    return holder >= 0 ? "free list " + holder : "tree " + treeHolder(holder);
  }

  /** Whether two links at this address are inside the heap. */
  boolean hasRoomForNode(int address) {
    return address >= heap.lo() && address <= heap.hi() + 1 - 2 * Integer.BYTES;
  }

  /** Whether the address is below every block, where list heads and sentinels are. */
  boolean isBeforeBlocks(int address) {
    return address > NULL && address < walker.first() - headerBytes();
  }

  /** Says what is at an address that should be a free block, and is not. */
  String describeTarget(int address) {
    for (Block block : new BlockWalk(heap, walker).remaining()) {
      if (block.address() == address) {
        return "which is an allocated block";
      }
      if (block.contains(address)) {
        return String.format(
            "which is not the start of a payload: it is inside %s block 0x%08x of %d bytes",
            block.allocated() ? "allocated" : "free", block.address(), block.size());
      }
    }
    return "which is not a block in this heap";
  }

  /**
   * Links are almost always the first two words of a payload. So the finding points to those words,
   * and to the header.
   */
  Finding finding(int block, int predecessor, String format, Object... values) {
    int header = block - Math.max(Integer.BYTES, headerBytes());
    List<Integer> words =
        predecessor == NULL
            ? List.of(header, block, block + 4)
            : List.of(header, block, block + 4, predecessor, predecessor + 4);
    return Finding.of(Kind.FREE_LIST, block, block == NULL ? List.of() : words, format, values);
  }
}
