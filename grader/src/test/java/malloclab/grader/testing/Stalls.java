package malloclab.grader.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Runs the real {@code ./grade}, and pauses all its processes again and again as a busy host does.
 */
public final class Stalls {
  private static final String SCRIPT =
      """
      run=$1 pause=$2; shift 2
      setsid "$@" & job=$!
      (while sleep "$run" && kill -0 "$job"; do
        kill -STOP "-$job"; sleep "$pause"; kill -CONT "-$job"
      done) 2>/dev/null &
      wait "$job"
      """;

  private Stalls() {}

  public static Run grade(
      Path folder, double runSeconds, double pauseSeconds, Object... arguments) {
    Checkout.tool("setsid");
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", SCRIPT, "stalls", "" + runSeconds, "" + pauseSeconds));
    command.addAll(Run.command(arguments));
    return Run.of(folder, Map.of(), command);
  }
}
