package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import malloclab.FreeLists;
import malloclab.Heap;
import malloclab.Layout;
import malloclab.MmAllocator;
import malloclab.Walker;
import malloclab.checker.Finding.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The heap checker. It never writes to the heap, and it finishes however damaged the heap is. Use
 * it in a test like this:
 *
 * <pre>{@code
 * Heap heap = new ArrayHeap();
 * Mm mm = new Mm();
 * mm.init(heap);
 * mm.free(mm.malloc(100));
 * assertEquals(List.of(), MmCheck.check(heap, mm));
 * }</pre>
 *
 * <p>To check one heap many times, create a checker with {@code new MmCheck(heap)} immediately
 * after {@code init}, and call {@link #check(Layout)} each time. If the layout does not say where
 * the prologue is, the checker searches for it only once. If the prologue is damaged after that,
 * the checker reports the damage, and the checks stay on.
 */
public final class MmCheck {
  /** What to tell the user when {@link #understands} is false. */
  public static final String CHECKS_OFF =
      "structural checks are off: the heap has no textbook prologue and layout() does not describe"
          + " it. To turn them on, return Layout.boundaryTags(prologue) or Layout.walkedBy(walker)"
          + " from layout()";

  private static final int MAX_FINDINGS = 20;

  private final Heap heap;
  private final FreeListCheck freeBlocks = new FreeListCheck(this);
  private int foundPrologue = NULL;
  private boolean searched;
  private Layout currentLayout = Layout.undescribed();

  public MmCheck(Heap heap) {
    this.heap = heap;
    searchForPrologueOnce();
  }

  /** Checks an allocator's heap once, as the allocator describes it. */
  public static List<Finding> check(Heap heap, MmAllocator allocator) {
    return new MmCheck(heap).check(allocator.layout());
  }

  /** Whether the checker can find the blocks. If it cannot, {@link #check} reports nothing. */
  public boolean understands(Layout layout) {
    return walker(layout) != null;
  }

  /** The errors in the heap, in address order. The list is empty if there are none. */
  public List<Finding> check(Layout layout) {
    List<Finding> findings = new ArrayList<>();
    Walker walker = walker(layout);
    if (walker == null) {
      return findings;
    }
    currentLayout = layout;
    Kind stage = Kind.BLOCK_SIZE;
    try {
      checkBlocks(walker, layout, findings);
      Optional<FreeLists> lists = layout.freeLists();
      if (findings.isEmpty() && lists.isPresent()) {
        stage = Kind.FREE_LIST;
        add(findings, freeBlocks.check(lists.get()));
      }
    } catch (RuntimeException e) {
      findings.add(Finding.of(stage, NULL, List.of(), "the layout could not be read: %s", e));
    }
    return findings;
  }

  private void checkBlocks(Walker walker, Layout layout, List<Finding> findings) {
    BoundaryTags tags = walker instanceof BoundaryTags known ? known : null;
    BlockWalk walk = new BlockWalk(heap, walker);
    int alignmentMask = heap.alignment() - 1;
    int previousFree = NULL;
    freeBlocks.clear();
    while (findings.size() < MAX_FINDINGS && walk.advance()) {
      int block = walk.address();
      if ((block & alignmentMask) != 0) {
        findings.add(misaligned(walk.current()));
      } else if (tags != null) {
        add(findings, tags.checkFooter(block, walk.size(), walk.isAllocated()));
      }
      if (walk.isAllocated()) {
        previousFree = NULL;
        continue;
      }
      if (previousFree != NULL && !layout.defersCoalescing()) {
        findings.add(uncoalesced(previousFree, walk.current()));
      }
      freeBlocks.add(block, walk.size());
      previousFree = block;
    }
    add(findings, walk.obstacle());
    if (tags != null && walk.obstacle() == null) {
      add(findings, tags.checkEpilogue());
    }
  }

  /** A walk that starts at the first block. Empty if the checker cannot find the blocks. */
  public Optional<BlockWalk> walk(Layout layout) {
    Walker walker = walker(layout);
    return walker == null ? Optional.empty() : Optional.of(new BlockWalk(heap, walker));
  }

  /** One line for each block. If an error stops the walk, the last line describes it. */
  public List<String> dump(Layout layout) {
    Walker walker = walker(layout);
    if (walker == null) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    try {
      BlockWalk walk = new BlockWalk(heap, walker);
      while (walk.advance()) {
        lines.add(describe(walker, walk.current()));
      }
      if (walk.obstacle() != null) {
        lines.add("stopped: " + walk.obstacle().message());
      }
    } catch (RuntimeException e) {
      lines.add("stopped: the layout could not be read: " + e);
    }
    return lines;
  }

  private static String describe(Walker walker, Block block) {
    String header = BoundaryTags.describe(block.size(), block.allocated());
    String line = String.format("0x%08x: header: %s", block.address(), header);
    return walker instanceof BoundaryTags tags && tags.hasFooter(block.allocated())
        ? line + " footer: " + tags.describe(BoundaryTags.footer(block.address(), block.size()))
        : line;
  }

  /** The blocks of the heap that is being checked. */
  List<Block> blocks() {
    return walk(currentLayout).map(BlockWalk::remaining).orElse(List.of());
  }

  private @Nullable Walker walker(Layout layout) {
    if (layout.walker().isPresent()) {
      return layout.walker().get();
    }
    if (layout.isUnknown()) {
      return null;
    }
    int prologue = layout.prologue() != NULL ? layout.prologue() : searchForPrologueOnce();
    return prologue == NULL ? null : new BoundaryTags(heap, prologue, layout.hasAllocatedFooters());
  }

  /** An allocator may leave the heap empty until its first request. The search waits until then. */
  private int searchForPrologueOnce() {
    if (!searched && heap.size() > 0) {
      searched = true;
      foundPrologue = BoundaryTags.findPrologue(heap);
    }
    return foundPrologue;
  }

  private Finding misaligned(Block block) {
    return Finding.of(
        Kind.BLOCK_ALIGNMENT,
        block.address(),
        List.of(block.start()),
        "block 0x%08x is not aligned: its payload starts %d bytes after a multiple of %d",
        block.address(),
        block.address() % heap.alignment(),
        heap.alignment());
  }

  private static Finding uncoalesced(int previous, Block block) {
    int previousSize = block.address() - previous;
    return Finding.of(
        Kind.UNCOALESCED,
        block.address(),
        List.of(block.start() - previousSize, block.start()),
        "free blocks 0x%08x (%d bytes) and 0x%08x (%d bytes) are adjacent, but were not coalesced",
        previous,
        previousSize,
        block.address(),
        block.size());
  }

  private static void add(List<Finding> findings, @Nullable Finding finding) {
    if (finding != null) {
      findings.add(finding);
    }
  }
}
