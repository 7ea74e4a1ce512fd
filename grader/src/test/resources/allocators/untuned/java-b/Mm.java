import malloclab.Heap;
import malloclab.MmAllocator;

/**
 * A circular FIFO list with a sentinel. A record stands for a block, by the address of its header.
 * A request is cut from the end of a free block, so that the rest stays in the list.
 */
public class Mm implements MmAllocator {
  private static final int INT = 4;
  private static final int BOTH_TAGS = 8;
  private static final int MINIMUM = 16;
  private static final int PAGE = 1024;
  private static final int LARGEST = 1 << 29;

  private Heap heap;
  private int sentinel;

  private record Block(Heap heap, int at) {
    int size() {
      return heap.getInt(at) >> 1 << 1;
    }

    boolean taken() {
      return heap.getInt(at) % 2 == 1;
    }

    int payload() {
      return at + INT;
    }

    void format(int size, boolean taken) {
      int word = size + (taken ? 1 : 0);
      heap.putInt(at, word);
      heap.putInt(at + size - INT, word);
    }

    Block above() {
      return new Block(heap, at + size());
    }

    Block below() {
      return new Block(heap, at - (heap.getInt(at - INT) & ~1));
    }

    Block next() {
      return new Block(heap, heap.getInt(at + INT));
    }

    Block prev() {
      return new Block(heap, heap.getInt(at + 2 * INT));
    }

    void linkTo(Block other) {
      heap.putInt(at + INT, other.at);
      heap.putInt(other.at + 2 * INT, at);
    }

    void leaveList() {
      prev().linkTo(next());
    }
  }

  @Override
  public void init(Heap heap) {
    this.heap = heap;
    sentinel = heap.sbrk(MINIMUM + BOTH_TAGS) + INT;
    Block ring = new Block(heap, sentinel);
    ring.format(MINIMUM, true);
    ring.linkTo(ring);
    heap.putInt(ring.above().at(), 1);
  }

  @Override
  public int malloc(int size) {
    if (size <= 0 || size > LARGEST) {
      return NULL;
    }
    int total = (size + BOTH_TAGS + 7) / 8 * 8;
    Block found = new Block(heap, sentinel).next();
    while (found.at() != sentinel && found.size() < total) {
      found = found.next();
    }
    if (found.at() == sentinel) {
      int bytes = Math.max(total, PAGE);
      int oldBreak = heap.sbrk(bytes);
      if (oldBreak == -1) {
        return NULL;
      }
      Block added = new Block(heap, oldBreak - INT);
      added.format(bytes, false);
      heap.putInt(added.above().at(), 1);
      found = giveBack(added);
    }
    return take(found, total).payload();
  }

  private Block take(Block block, int total) {
    int remainder = block.size() - total;
    if (remainder < MINIMUM) {
      block.leaveList();
      block.format(block.size(), true);
      return block;
    }
    block.format(remainder, false);
    Block piece = block.above();
    piece.format(total, true);
    return piece;
  }

  @Override
  public void free(int ptr) {
    if (ptr == NULL) {
      return;
    }
    Block block = new Block(heap, ptr - INT);
    block.format(block.size(), false);
    giveBack(block);
  }

  private Block giveBack(Block block) {
    Block upper = block.above();
    Block lower = block.below();
    if (!upper.taken()) {
      upper.leaveList();
      block.format(block.size() + upper.size(), false);
    }
    if (!lower.taken()) {
      lower.format(lower.size() + block.size(), false);
      return lower;
    }
    Block ring = new Block(heap, sentinel);
    ring.prev().linkTo(block);
    block.linkTo(ring);
    return block;
  }

  @Override
  public int realloc(int ptr, int size) {
    if (ptr == NULL) {
      return malloc(size);
    }
    if (size == 0) {
      free(ptr);
      return NULL;
    }
    int capacity = new Block(heap, ptr - INT).size() - BOTH_TAGS;
    if (capacity >= size) {
      return ptr;
    }
    int target = malloc(size);
    if (target == NULL) {
      return NULL;
    }
    heap.copy(target, ptr, capacity);
    free(ptr);
    return target;
  }
}
