package malloclab.grader.cli;

import malloclab.grader.lab.Suite;
import malloclab.grader.result.Fault;
import malloclab.grader.result.TraceResult;
import malloclab.grader.run.RunListener;
import malloclab.grader.text.Log;
import malloclab.grader.worker.Reply.Heartbeat;
import malloclab.grader.worker.Reply.Stage;

/** Shows how a long run is going, and with {@code -V}, logs each trace. */
final class RunProgress implements RunListener, AutoCloseable {
  private static final int DELAY_MILLIS = 3000;

  private final Suite suite;
  private final ProgressMeter checking;
  private final ProgressMeter timing;

  RunProgress(Suite suite) {
    this.suite = suite;
    this.checking = new ProgressMeter("Checking", suite.totalOps(), DELAY_MILLIS);
    this.timing = new ProgressMeter("Timing", suite.totalOps(), 2 * DELAY_MILLIS);
  }

  @Override
  public void progress(Heartbeat heartbeat) {
    long done = heartbeat.op();
    for (int i = 0; i < heartbeat.trace(); i++) {
      done += suite.traces().get(i).length();
    }
    if (heartbeat.stage() == Stage.VALIDATING) {
      checking.reach(done);
    } else if (heartbeat.stage() == Stage.TIMING) {
      checking.close();
      timing.reach(done);
    }
  }

  @Override
  public void traceEnded(TraceResult result) {
    Fault fault = result.fault();
    Log.info(
        result.name()
            + ": "
            + (fault != null
                ? fault.message()
                : "valid, " + result.steps() + " steps, heap of " + result.heapBytes() + " bytes"));
  }

  @Override
  public void close() {
    checking.close();
    timing.close();
  }
}
