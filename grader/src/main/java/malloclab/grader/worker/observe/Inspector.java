package malloclab.grader.worker.observe;

import java.util.List;
import java.util.function.Function;
import malloclab.Layout;
import malloclab.MmAllocator;
import malloclab.checker.Block;
import malloclab.checker.BlockWalk;
import malloclab.checker.MmCheck;
import malloclab.grader.model.result.FaultException;
import malloclab.grader.worker.replay.Replay;
import org.jspecify.annotations.Nullable;

/**
 * Looks at a heap's blocks without ever failing the allocator: a layout that is missing, or that
 * cannot be read, only leaves things unknown. Make it straight after {@code init}.
 */
public final class Inspector {
  private final Replay replay;
  private final MmCheck checker;
  private final LayoutSource layouts;
  private boolean unreadable;

  public Inspector(Replay replay) {
    this.replay = replay;
    this.checker = MmCheck.suspicious(replay.memory());
    this.layouts = new LayoutSource(replay.conditions());
  }

  /** Whether the blocks' format would be a guess from the prologue. */
  public static boolean isGuess(Layout layout) {
    return layout.prologue() == MmAllocator.NULL && layout.walker().isEmpty();
  }

  public MmCheck checker() {
    return checker;
  }

  /** Applies a function to the allocator's layout. Null if that fails, now or earlier. */
  public <T> @Nullable T withLayout(Function<Layout, @Nullable T> use) {
    if (unreadable) {
      return null;
    }
    try {
      return replay.inspect("layout()", allocator -> use.apply(layouts.of(allocator)));
    } catch (FaultException e) {
      unreadable = true;
      replay.noteLayoutFault(e.fault());
      return null;
    }
  }

  /** All the blocks, or null if they cannot be walked. A guess must also pass the checks. */
  public @Nullable List<Block> blocks() {
    return withLayout(this::walkAll);
  }

  private @Nullable List<Block> walkAll(Layout layout) {
    Layout lenient = layout.withoutAllocatedFooters().withDeferredCoalescing();
    BlockWalk walk = checker.walk(layout).orElse(null);
    if (walk == null || isGuess(layout) && !checker.check(lenient).isEmpty()) {
      return null;
    }
    List<Block> blocks = walk.remaining();
    return walk.obstacle() == null ? blocks : null;
  }
}
