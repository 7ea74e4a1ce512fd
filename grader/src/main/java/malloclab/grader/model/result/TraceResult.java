package malloclab.grader.model.result;

import malloclab.grader.model.trace.Trace;
import malloclab.grader.model.trace.Weight;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of one trace.
 *
 * @param secs on the run's clock, or 0 if it was not timed
 * @param timedOps how many operations the wall clock timed; the rest were scaled by their steps
 */
public record TraceResult(
    String name,
    Weight weight,
    int ops,
    long peakBytes,
    int heapBytes,
    long steps,
    double secs,
    int timedOps,
    @Nullable Fault fault,
    Observations observations) {

  /** A trace of which nothing is known but its fault. */
  public static TraceResult failed(Trace trace, Fault fault) {
    return of(trace, 0, 0, fault, Observations.NONE);
  }

  /** A trace that was not run because an earlier one failed with this kind of fault. */
  public static TraceResult notRun(Trace trace, FaultKind kind) {
    return failed(trace, Fault.of(kind, "not run, because an earlier trace did not end"));
  }

  public static TraceResult of(
      Trace trace, int heapBytes, long steps, @Nullable Fault fault, Observations observations) {
    return new TraceResult(
        trace.name(),
        trace.weight(),
        trace.length(),
        trace.peakBytes(),
        heapBytes,
        steps,
        0,
        0,
        fault,
        observations);
  }

  public TraceResult timed(double seconds, int operations) {
    return new TraceResult(
        name, weight, ops, peakBytes, heapBytes, steps, seconds, operations, fault, observations);
  }

  public TraceResult failing(Fault newFault) {
    return new TraceResult(
        name, weight, ops, peakBytes, heapBytes, steps, 0, 0, newFault, observations);
  }

  public TraceResult observing(Observations seen) {
    return new TraceResult(
        name, weight, ops, peakBytes, heapBytes, steps, secs, timedOps, fault, seen);
  }

  public boolean valid() {
    return fault == null;
  }

  public boolean isTimed() {
    return secs > 0;
  }

  /** Peak live payload over the final heap size. A trace that needs no heap wastes none. */
  public double util() {
    return heapBytes == 0 ? 1 : (double) peakBytes / heapBytes;
  }

  public double kops() {
    return ops / secs / 1000;
  }
}
