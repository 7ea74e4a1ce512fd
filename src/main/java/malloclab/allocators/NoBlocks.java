package malloclab.allocators;

import malloclab.MmAllocator;
import malloclab.Walker;

/** Describes an empty heap to the heap checker. It is used when even the prologue does not fit. */
final class NoBlocks implements Walker {
  @Override
  public int first() {
    return MmAllocator.NULL;
  }

  @Override
  public int headerBytes() {
    return 0;
  }

  @Override
  public int size(int block) {
    throw new IllegalArgumentException("the heap has no blocks");
  }

  @Override
  public boolean isAllocated(int block) {
    throw new IllegalArgumentException("the heap has no blocks");
  }
}
