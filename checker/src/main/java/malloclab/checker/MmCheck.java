package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import malloclab.Heap;
import malloclab.Layout;
import malloclab.MmAllocator;
import malloclab.Walker;
import malloclab.checker.Doubt.Topic;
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
 * after {@code init}, and call {@link #check(Layout)} each time. The checker learns from each heap
 * what the layout does not say, such as which blocks have footers. So it finds more that way.
 */
public final class MmCheck {
  /** What to tell the user when {@link #understands} is false. */
  public static final String CHECKS_OFF =
      "structural checks are off: the heap has no textbook prologue and layout() does not describe"
          + " it. To turn them on, return Layout.boundaryTags(prologue) or Layout.walkedBy(walker)"
          + " from layout()";

  private final Heap heap;
  private final boolean allocatorFailed;
  private final Set<Topic> closed = EnumSet.noneOf(Topic.class);
  private final FormatGuess guess;
  private final BlockCheck blocks;
  private final FreeStructureCheck structures = new FreeStructureCheck();
  private final StatedLinkCheck links;
  private final LinkWatch linkWatch;

  public MmCheck(Heap heap) {
    this(heap, false);
  }

  private MmCheck(Heap heap, boolean allocatorFailed) {
    this.heap = heap;
    this.allocatorFailed = allocatorFailed;
    guess = new FormatGuess(heap, allocatorFailed);
    blocks = new BlockCheck(heap, guess, allocatorFailed);
    links = new StatedLinkCheck(heap);
    linkWatch = new LinkWatch(heap);
  }

  /**
   * A checker for finding the cause of a known failure. It also reports what is usually a design,
   * such as footers that were never written.
   */
  public static MmCheck suspicious(Heap heap) {
    return new MmCheck(heap, true);
  }

  /** Checks an allocator's heap once, as the allocator describes it. */
  public static List<Finding> check(Heap heap, MmAllocator allocator) {
    return new MmCheck(heap).check(allocator.layout());
  }

  /** Whether the checker can find the blocks. If it cannot, {@link #check} reports nothing. */
  public boolean understands(Layout layout) {
    return walker(layout) != null;
  }

  /**
   * What is wrong in the heap, in address order. The list is empty if nothing is. It includes the
   * finding of each {@link Doubt}, because a more exact layout can settle those.
   */
  public List<Finding> check(Layout layout) {
    return examine(layout, false).errorsAndDoubts();
  }

  /**
   * Like {@link #check}, but keeps errors and doubts apart, and does not repeat a doubt. Call it
   * after {@code init} and after every operation.
   */
  public Review review(Layout layout) {
    return examine(layout, true).review();
  }

  private Findings examine(Layout layout, boolean seesEveryOperation) {
    Findings found = new Findings(closed, allocatorFailed);
    Walker walker = walker(layout);
    if (walker == null) {
      return found;
    }
    Kind stage = Kind.BLOCK_SIZE;
    try {
      FreeBlocks free = blocks.check(walker, layout, found);
      if (!found.isSound() && BlockCheck.isGuess(layout) && guess.beganTooLate()) {
        closed.add(Topic.FORMAT);
        return new Findings(closed, allocatorFailed);
      }
      stage = Kind.FREE_LIST;
      if (found.isSound()) {
        checkLinks(free, layout, seesEveryOperation, found);
      }
    } catch (RuntimeException e) {
      found.error(Finding.of(stage, NULL, List.of(), "the layout could not be read: %s", e));
    }
    return found;
  }

  private void checkLinks(
      FreeBlocks free, Layout layout, boolean seesEveryOperation, Findings found) {
    if (layout.freeLists().isPresent() || layout.freeTrees().isPresent()) {
      structures.check(free, layout, found);
    } else if (layout.hasListLinks() || layout.hasTreeLinks()) {
      links.check(free, layout, found);
    } else if (seesEveryOperation) {
      linkWatch.check(free, found);
    }
  }

  /** A walk that starts at the first block. Empty if the checker cannot find the blocks. */
  public Optional<BlockWalk> walk(Layout layout) {
    Walker walker = walker(layout);
    return walker == null ? Optional.empty() : Optional.of(new BlockWalk(heap, walker));
  }

  /** One line for each block. If an error stops the walk, the last line describes it. */
  public List<String> dump(Layout layout) {
    return dump(layout, address -> false);
  }

  /** The same. {@code isPayload} says which addresses hold the program's data, and so no footer. */
  public List<String> dump(Layout layout, IntPredicate isPayload) {
    Walker walker = walker(layout);
    try {
      return walker == null ? List.of() : new BlockListing(heap, walker, layout, isPayload).lines();
    } catch (RuntimeException e) {
      return List.of("stopped: the layout could not be read: " + e);
    }
  }

  /**
   * The blocks with their footers, up to the first bad size. Empty if the checker cannot find them.
   */
  public List<TaggedBlock> blocks(Layout layout, IntPredicate isPayload) {
    Walker walker = walker(layout);
    return walker == null ? List.of() : new BlockListing(heap, walker, layout, isPayload).blocks();
  }

  /** One line for each free list that is not empty, and for each node of a tree. */
  public List<String> dumpFreeLists(Layout layout) {
    Walker walker = walker(layout);
    try {
      return walker == null
          ? List.of()
          : FreeListing.of(heap, new BlockWalk(heap, walker).remaining(), layout);
    } catch (RuntimeException e) {
      // The list of blocks reports a walker that fails.
      return List.of();
    }
  }

  private @Nullable Walker walker(Layout layout) {
    if (layout.walker().isPresent()) {
      return layout.walker().get();
    }
    BoundaryTags tags = layout.isUnknown() ? null : tags(layout);
    return tags == null ? null : guess.withKnownFlags(tags);
  }

  private @Nullable BoundaryTags tags(Layout layout) {
    if (layout.prologue() == NULL) {
      return closed.contains(Topic.FORMAT) ? null : guess.tags();
    }
    int tagBytes = layout.hasEightByteHeaders() ? BoundaryTags.WIDE : BoundaryTags.NARROW;
    return BoundaryTags.afterPrologue(heap, tagBytes, layout.prologue());
  }
}
