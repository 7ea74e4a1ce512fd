package malloclab.grader.worker;

import java.io.IOException;
import java.util.List;
import malloclab.grader.lab.Clock;
import malloclab.grader.replay.Workbench;
import malloclab.grader.submission.Build;
import malloclab.grader.submission.ProgramBuilder;
import malloclab.grader.submission.Submission;
import malloclab.grader.timing.Rounds;
import malloclab.grader.trace.Trace;
import org.jspecify.annotations.Nullable;

/** The entry point of a child JVM. It serves requests until its parent goes. */
public final class ChildMain implements Runnable {
  /** Room for honest recursion down a list of every block in a large trace. */
  private static final long STACK_BYTES = 4 << 20;

  private final ParentLink parent = new ParentLink();
  private final Console console = new Console();
  private @Nullable ProgramBuilder builder;
  private @Nullable Workbench bench;
  private List<Trace> traces = List.of();

  private ChildMain() {}

  public static void main(String[] args) {
    new Thread(null, new ChildMain(), "runner", STACK_BYTES).start();
  }

  @Override
  public void run() {
    try {
      parent.start();
      console.open();
      while (true) {
        serve(parent.receive());
      }
    } catch (Throwable e) {
      parent.crash(e);
    }
  }

  private void serve(Request request) throws IOException {
    if (request instanceof Request.Compile compile) {
      parent.send(compile(compile.submission()));
    } else if (request instanceof Request.Prepare prepare) {
      traces = prepare.traces();
      bench =
          bench == null ? new Workbench(prepare.conditions()) : bench.under(prepare.conditions());
      bench.reserveFor(traces);
      if (prepare.conditions().clock() == Clock.WALL) {
        Rounds.prepareClock();
      }
    } else if (bench != null) {
      Job job = new Job(parent, console, bench, traces);
      if (request instanceof Request.Run run) {
        job.run(run);
      } else {
        job.runNative();
      }
      parent.send(new Reply.Finished());
    }
  }

  private Reply compile(Submission submission) throws IOException {
    if (builder == null) {
      builder = new ProgramBuilder();
    }
    try {
      return new Reply.Compiled(builder.build(submission));

    } catch (OutOfMemoryError | StackOverflowError e) {
      if (e instanceof OutOfMemoryError && !String.valueOf(e.getMessage()).contains("heap space")) {
        // Large code fills the Java heap. A lack of any other memory is the machine's fault.
        throw e;
      }
      builder = null;
      return new Reply.Compiled(
          Build.abandoned(submission, "the compiler ran out of memory: the code is too large"));
    }
  }
}
