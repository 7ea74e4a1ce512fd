package malloclab.grader.worker.timing;

/** Times the parts of one replay, and leaves out the time in which this thread was kept waiting. */
final class Stopwatch {
  private final long collectorAtFirst = ProcessorTime.collectorNanos();
  private long elapsed;
  private long onProcessor;
  private long startedAt;
  private long processorAtStart;

  void start() {
    processorAtStart = ProcessorTime.nanos();
    startedAt = System.nanoTime();
  }

  void stop() {
    elapsed += System.nanoTime() - startedAt;
    onProcessor += ProcessorTime.nanos() - processorAtStart;
  }

  /** Ask while it is running. The processor's clock is slow to read, so it is read last. */
  boolean hasUsed(long nanos) {
    return elapsed + System.nanoTime() - startedAt >= nanos
        && onProcessor + ProcessorTime.nanos() - processorAtStart + collecting() >= nanos;
  }

  /** {@code scale} is the whole trace's work over the work that was timed. */
  Timed.Sample sample(double scale, int ops) {
    long waiting = elapsed - onProcessor - collecting();
    long lost = waiting < ProcessorTime.RESOLUTION_NANOS ? 0 : waiting;
    return new Timed.Sample(Math.max(1, elapsed - lost) * 1e-9 * scale, ops, lost * 1e-9 * scale);
  }

  private long collecting() {
    return ProcessorTime.collectorNanos() - collectorAtFirst;
  }
}
