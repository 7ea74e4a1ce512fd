package malloclab.grader.worker;

import java.util.List;
import java.util.Objects;
import malloclab.grader.model.lab.Clock;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.model.trace.Variants;
import malloclab.grader.protocol.ParentLink;
import malloclab.grader.protocol.Reply;
import malloclab.grader.protocol.Request;
import malloclab.grader.worker.replay.ReplayMemory;
import malloclab.grader.worker.runtime.LoadedProgram;
import malloclab.grader.worker.timing.Rounds;
import org.jspecify.annotations.Nullable;

/**
 * The worker process. It runs each program that its parent sends, on the traces that came before.
 */
public final class WorkerMain implements ParentLink.Server {
  private final Console console = new Console();
  private @Nullable ReplayMemory memory;
  private List<Variants> variants = List.of();
  private List<Trace> traces = List.of();

  /** From the last run, if it was valid. The contract's tests are much quicker on this copy. */
  private @Nullable LoadedProgram validated;

  private WorkerMain() {}

  public static void main(String[] args) {
    ParentLink.serve(new WorkerMain());
  }

  @Override
  public void answer(Request request, ParentLink parent) {
    if (request instanceof Request.Prepare prepare) {
      prepare(prepare);
      return;
    }
    ReplayMemory prepared = Objects.requireNonNull(memory);
    if (request instanceof Request.Run program) {
      validated = null;
      AllocatorRun run = new AllocatorRun(parent, console, prepared, variants);
      run.run(program);
      validated = run.validated();
    } else if (request instanceof Request.TestContract tests) {
      new ContractRun(parent, console, prepared.conditions(), traces).run(tests, validated);
    } else {
      new AllocatorRun(parent, console, prepared, variants).runNative();
    }
    parent.send(new Reply.Finished());
  }

  private void prepare(Request.Prepare request) {
    variants = request.traces();
    traces = Variants.firstOf(variants);
    memory =
        memory == null
            ? new ReplayMemory(request.conditions())
            : memory.under(request.conditions());
    memory.reserveFor(traces);
    if (request.conditions().clock() == Clock.WALL) {
      Rounds.prepareClock();
    }
  }
}
