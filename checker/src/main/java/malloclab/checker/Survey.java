package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import org.jspecify.annotations.Nullable;

/**
 * What one walk of the heap shows. The walk runs after every operation, so it only counts. If the
 * counts show a problem, a second walk finds the block.
 */
final class Survey {
  private final @Nullable Finding obstacle;
  private int lastBlock = NULL;
  private boolean lastAllocated = true;
  private int addressBits;
  private int headerBits;
  private int situations;
  private int allocatedBlocks;
  private int freeBlocks;
  private boolean adjacentFreeBlocks;
  private int allocatedFooters;
  private int freeFooterHash;
  private int smallestWithFooter = Integer.MAX_VALUE;
  private int largestWithoutFooter;

  /** Walks the heap, and fills {@code free}. {@code tags} is null for a student's own walker. */
  Survey(BlockWalk walk, @Nullable BoundaryTags tags, FreeBlocks free) {
    while (walk.advance()) {
      if (tags != null) {
        noteTags(tags, walk);
      }
      if (walk.isAllocated()) {
        allocatedBlocks++;
      } else {
        freeBlocks++;
        adjacentFreeBlocks |= !lastAllocated;
        free.add(walk.address(), walk.size());
      }
      lastBlock = walk.address();
      lastAllocated = walk.isAllocated();
      addressBits |= lastBlock;
    }
    obstacle = walk.obstacle();
  }

  private void noteTags(BoundaryTags tags, BlockWalk walk) {
    int header = walk.header();
    headerBits |= header;
    if (lastBlock != NULL) {
      situations |= situation(lastAllocated, header);
    }
    boolean hasFooter = tags.footerMatches(walk.address(), header);
    if (walk.isAllocated()) {
      allocatedFooters += hasFooter ? 1 : 0;
    } else if (!hasFooter) {
      largestWithoutFooter = Math.max(largestWithoutFooter, walk.size());
    } else if (walk.size() > tags.headerBytes()) {
      smallestWithFooter = Math.min(smallestWithFooter, walk.size());
      freeFooterHash = 31 * freeFooterHash + walk.address() + 7 * walk.size();
    }
  }

  /** One bit for each combination of the previous block's state and a header's low three bits. */
  static int situation(boolean previousAllocated, int header) {
    return 1 << ((previousAllocated ? 8 : 0) | (header & 7));
  }

  /** The set of each {@link #situation} in the heap, without the first block and the epilogue. */
  int situations() {
    return situations;
  }

  @Nullable Finding obstacle() {
    return obstacle;
  }

  /** The last block that had a valid size, or NULL. */
  int lastBlock() {
    return lastBlock;
  }

  /** True if there are no blocks, because a prologue is allocated. */
  boolean lastAllocated() {
    return lastAllocated;
  }

  boolean isAligned(int alignment) {
    return (addressBits & (alignment - 1)) == 0;
  }

  /** The bits that are set in any header. */
  int headerBits() {
    return headerBits;
  }

  int allocatedBlocks() {
    return allocatedBlocks;
  }

  int freeBlocks() {
    return freeBlocks;
  }

  boolean hasAdjacentFreeBlocks() {
    return adjacentFreeBlocks;
  }

  /** How many allocated blocks have a matching footer. */
  int allocatedFooters() {
    return allocatedFooters;
  }

  /** Changes when other free blocks have matching footers. It is 0 if none has. */
  int freeFooterHash() {
    return freeFooterHash;
  }

  /** The size of the smallest free block with a matching footer. */
  int smallestWithFooter() {
    return smallestWithFooter;
  }

  /** The size of the largest free block without a matching footer, or 0. */
  int largestWithoutFooter() {
    return largestWithoutFooter;
  }
}
