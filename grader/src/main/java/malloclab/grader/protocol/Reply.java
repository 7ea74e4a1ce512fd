package malloclab.grader.protocol;

import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.TraceResult;
import malloclab.grader.model.result.Warning;
import malloclab.grader.model.submission.Build;
import malloclab.grader.model.trace.Trace;

/** What a child tells the parent. Traces are numbered from 0. */
public sealed interface Reply {
  record Built(Build build) implements Reply {}

  /** Sent a few times a second, which also shows that the child is alive. */
  record Heartbeat(Stage stage, int trace, int op) implements Reply {}

  /** What the allocator printed. */
  record Printed(String text) implements Reply {}

  /** A trace's result. A later one for the same trace replaces it. */
  record Outcome(int trace, TraceResult result) implements Reply {}

  record Warned(Warning warning) implements Reply {}

  record ReadyToTime() implements Reply {}

  record Shrunk(Trace trace) implements Reply {}

  record Finished() implements Reply {}

  /**
   * A deadline passed, and the child is of no further use. It says how much of the run's time is
   * used.
   */
  record Stalled(Stage stage, int trace, Fault fault, double runSeconds) implements Reply {}

  /** The machine lacks something. The message says what to install. */
  record Unable(String message) implements Reply {}

  /** A fault of the grader. */
  record Crashed(String details) implements Reply {}

  /** The parts of a run. */
  enum Stage {
    VALIDATING,
    DIAGNOSING,
    WAITING,
    TIMING
  }
}
