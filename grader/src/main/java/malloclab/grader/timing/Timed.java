package malloclab.grader.timing;

/** Something whose replay of a trace can be timed. */
public interface Timed {
  /**
   * One measurement.
   *
   * @param secs for the whole trace, scaled up if only its start was run
   * @param ops how many operations were run
   */
  record Sample(double secs, int ops) {}

  /** Replays the trace, stopping early once {@code allowedNanos} have passed. */
  Sample replay(long allowedNanos);

  /** The trace's steps, or an estimate of them. */
  long cost();
}
