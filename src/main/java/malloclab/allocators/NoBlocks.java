package malloclab.allocators;

import malloclab.MmAllocator;
import malloclab.Walker;

/** Describes to the checker a heap that is too small even for a prologue, and so stays empty. */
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
