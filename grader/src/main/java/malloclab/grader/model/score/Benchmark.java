package malloclab.grader.model.score;

import java.util.List;
import malloclab.grader.model.result.Warning;
import malloclab.grader.model.result.WarningKind;

/**
 * The throughput of a lab's benchmark allocator, which the lab's thresholds are multiples of.
 *
 * @param machineWasBusy whether it may have been measured too low
 */
public record Benchmark(double kops, boolean machineWasBusy) {
  private static final Warning TOO_LOW =
      Warning.of(
          WarningKind.BUSY_MACHINE,
          "the machine was busy while the benchmark allocator was timed, so the mark may be too high. Run it again when the machine is idle");

  public List<Warning> warnings() {
    return machineWasBusy ? List.of(TOO_LOW) : List.of();
  }
}
