package malloclab.grader.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import malloclab.grader.model.lab.Suite;
import malloclab.grader.model.submission.Language;
import malloclab.grader.support.InputException;
import org.jspecify.annotations.Nullable;

/** Prevents a mistyped command line from overwriting the user's files. */
final class Outputs {
  private Outputs() {}

  /** Called before the run, so that the user learns of a mistake without waiting for the run. */
  static void check(String option, @Nullable Path output, Suite suite) {
    if (output == null) {
      return;
    }
    if (Files.isDirectory(output)) {
      throw new InputException(option + " " + output + ": is a folder; name a file");
    }
    String name = String.valueOf(output.getFileName());
    if (Language.isSource(name) || name.endsWith(".toml") || isAmong(output, suite.paths())) {
      throw new InputException(
          option + " " + output + ": that would write over an input; name a new file");
    }
  }

  static boolean isAmong(Path output, List<String> inputs) {
    for (String input : inputs) {
      try {
        if (Files.exists(output)
            && Files.exists(Path.of(input))
            && Files.isSameFile(output, Path.of(input))) {
          return true;
        }
      } catch (IOException e) {
        throw InputException.cannot("examine", output, e);
      }
    }
    return false;
  }
}
