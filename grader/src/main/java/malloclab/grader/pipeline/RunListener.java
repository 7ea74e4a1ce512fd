package malloclab.grader.pipeline;

import malloclab.grader.model.result.TraceResult;
import malloclab.grader.protocol.Reply.Heartbeat;

/** Hears how a run is going. */
public interface RunListener {
  RunListener SILENT = new RunListener() {};

  default void progress(Heartbeat heartbeat) {}

  default void traceEnded(TraceResult result) {}

  /** Returns once nothing else will disturb the wall clock. */
  default void beforeTiming() {}

  default void afterTiming() {}
}
