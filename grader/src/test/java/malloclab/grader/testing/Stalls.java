package malloclab.grader.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Runs the real {@code ./grade}, and pauses all its processes again and again as a busy host does.
 */
public final class Stalls {
  /**
   * The timer for the next pause starts during this one. On a busy machine it is slow to start,
   * which would otherwise let a whole timed replay pass with no pause.
   */
  private static final String SCRIPT =
      """
      cycle=$1 pause=$2; shift 2
      setsid "$@" & job=$!
      (while kill -0 "$job"; do
        kill -STOP "-$job"
        sleep "$cycle" & timer=$!
        sleep "$pause"; kill -CONT "-$job"
        wait "$timer"
      done) 2>/dev/null &
      wait "$job"
      """;

  private Stalls() {}

  public static Run grade(
      Path folder, double runSeconds, double pauseSeconds, Object... arguments) {
    Checkout.tool("setsid");
    double cycle = runSeconds + pauseSeconds;
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", SCRIPT, "stalls", "" + cycle, "" + pauseSeconds));
    command.addAll(Run.command(arguments));
    return Run.of(folder, Map.of(), command);
  }
}
