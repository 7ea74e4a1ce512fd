package malloclab.checker;

import java.util.ArrayList;
import java.util.List;
import malloclab.Heap;
import malloclab.Layout;
import malloclab.Walker;

/** Prints the headers and footers of a heap. */
final class BlockListing {
  private BlockListing() {}

  static List<String> of(Heap heap, Walker walker, Layout stated) {
    List<String> lines = new ArrayList<>();
    try {
      Layout layout = withFootersAsFound(heap, walker, stated);
      BlockWalk walk = new BlockWalk(heap, walker);
      while (walk.advance()) {
        lines.add(describe(walker, layout, walk.current()));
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

  /** The end of a payload must not be shown as a damaged footer. */
  private static Layout withFootersAsFound(Heap heap, Walker walker, Layout layout) {
    if (!BlockCheck.isGuess(layout) || !(walker instanceof BoundaryTags tags)) {
      return layout;
    }
    Survey survey = new Survey(new BlockWalk(heap, tags), tags, new FreeBlocks(heap, tags, 0));
    boolean footerless = survey.allocatedFooters() == 0 && tags.flagsIn(survey.headerBits()) != 0;
    return footerless ? layout.withoutAllocatedFooters() : layout;
  }

  private static String describe(Walker walker, Layout layout, Block block) {
    String header = BoundaryTags.describe(block.size(), block.allocated());
    String line = String.format("0x%08x: header: %s", block.address(), header);
    boolean hasFooter =
        block.allocated() ? layout.hasAllocatedFooters() : layout.hasFreeFooter(block.size());
    return walker instanceof BoundaryTags tags && hasFooter
        ? line + " footer: " + tags.describe(tags.footer(block.address(), block.size()))
        : line;
  }
}
