package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import malloclab.Heap;
import malloclab.Layout;
import malloclab.Walker;

/** Lists the headers and footers of a heap. A payload's last bytes are never taken for a footer. */
final class BlockListing {
  private static final int LARGEST_MINI_BLOCK = 16;

  private final Heap heap;
  private final Walker walker;
  private final Layout layout;
  private final IntPredicate isPayload;
  private final boolean mostAllocatedHaveFooters;
  private final boolean anyFreeHasAFooter;

  BlockListing(Heap heap, Walker walker, Layout layout, IntPredicate isPayload) {
    this.heap = heap;
    this.walker = walker;
    this.layout = layout;
    this.isPayload = isPayload;
    Survey survey =
        walker instanceof BoundaryTags tags
            ? new Survey(new BlockWalk(heap, tags), tags, new FreeBlocks(heap, tags, 0))
            : null;
    mostAllocatedHaveFooters =
        survey != null
            && survey.allocatedFooters() > 0
            && 2 * survey.allocatedFooters() >= survey.allocatedBlocks();
    anyFreeHasAFooter = survey != null && survey.smallestWithFooter() < Integer.MAX_VALUE;
  }

  /** The blocks up to the first bad size. */
  List<TaggedBlock> blocks() {
    return new BlockWalk(heap, walker)
        .remaining().stream().map(block -> new TaggedBlock(block, footerOf(block))).toList();
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    try {
      BlockWalk walk = new BlockWalk(heap, walker);
      while (walk.advance()) {
        lines.add(describe(walk.current()));
      }
      Finding obstacle = walk.obstacle();
      if (obstacle != null) {
        lines.add("stopped: " + obstacle.message());
      }
    } catch (RuntimeException e) {
      lines.add("stopped: the layout could not be read: " + e);
    }
    return lines;
  }

  private int footerOf(Block block) {
    boolean mayHaveOne =
        block.allocated() ? layout.hasAllocatedFooters() : layout.hasFreeFooter(block.size());
    if (!mayHaveOne || !(walker instanceof BoundaryTags tags)) {
      return NULL;
    }
    int footer = tags.footer(block.address(), block.size());
    if (!BlockCheck.isGuess(layout)) {
      return footer;
    }
    boolean matches = tags.footerMatches(block.address(), tags.header(block.address()));
    boolean isUsual =
        mostAllocatedHaveFooters
            || !block.allocated() && anyFreeHasAFooter && block.size() > LARGEST_MINI_BLOCK;
    return (matches || isUsual) && !isPayload.test(footer) ? footer : NULL;
  }

  private String describe(Block block) {
    String header = BoundaryTags.describe(block.size(), block.allocated());
    String line = String.format("0x%08x: header: %s", block.address(), header);
    int footer = footerOf(block);
    return footer != NULL && walker instanceof BoundaryTags tags
        ? line
            + " footer: "
            + (isPayload.test(footer) ? "(inside a payload)" : tags.describe(footer))
        : line;
  }
}
