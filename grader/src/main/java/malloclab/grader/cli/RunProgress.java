package malloclab.grader.cli;

import malloclab.grader.model.lab.Suite;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.TraceResult;
import malloclab.grader.pipeline.RunListener;
import malloclab.grader.protocol.Reply.Heartbeat;
import malloclab.grader.protocol.Reply.Stage;
import malloclab.grader.support.Log;

/** Shows how a long run is going, and with {@code -V}, logs each trace. */
final class RunProgress implements RunListener, AutoCloseable {
  private static final int DELAY_MILLIS = 3000;

  private final Suite suite;
  private final Log log;
  private final ProgressMeter checking;
  private final ProgressMeter timing;

  RunProgress(Suite suite, Log log) {
    this.log = log;
    this.suite = suite;
    this.checking = new ProgressMeter("Checking", suite.totalOps(), DELAY_MILLIS, log);
    this.timing = new ProgressMeter("Timing", suite.totalOps(), 2 * DELAY_MILLIS, log);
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
    log.info(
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
