package malloclab.grader.worker.replay;

import malloclab.grader.model.result.Fault;
import org.jspecify.annotations.Nullable;

/** Looks at a replay between calls. One that is also a {@link HeapListener} sees inside them. */
public interface Observer {
  /** Called after {@code init}, and after each operation that passed the driver's checks. */
  void afterOp(Replay replay);

  /** Called last. After a fault the heap is as the failing call left it. */
  default void ended(Replay replay, @Nullable Fault fault) {}
}
