package malloclab.grader.cli;

import java.nio.file.Path;
import java.util.List;

/**
 * Reads the everyday command lines without picocli, whose start-up would be a quarter of a run. It
 * declines any line that it is not sure of. Picocli still handles help, errors and rare forms.
 */
final class QuickArguments {
  private QuickArguments() {}

  /** False if it declines, and the command is then only partly filled in. */
  static boolean read(List<String> arguments, GradeCommand command) {
    for (int i = 0; i < arguments.size(); i++) {
      String word = arguments.get(i);
      if (!word.startsWith("-") && command.allocator == null) {
        command.allocator = word;
      } else if (!setFlags(word, command)) {
        boolean hasValue = ++i < arguments.size() && isPlain(arguments.get(i));
        if (!hasValue || !setValue(word, arguments.get(i), command)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isPlain(String value) {
    return !value.isEmpty() && !value.startsWith("-");
  }

  private static boolean setFlags(String word, GradeCommand command) {
    switch (word) {
      case "--json" -> command.output.json = true;
      case "--debug" -> command.output.debug = true;
      case "--watch" -> command.watches = true;
      case "--stats" -> command.output.stats = true;
      default -> {
        return word.length() > 1 && word.startsWith("-") && setLetters(word, command);
      }
    }
    return true;
  }

  private static boolean setLetters(String cluster, GradeCommand command) {
    for (char letter : cluster.substring(1).toCharArray()) {
      switch (letter) {
        case 'v' -> command.output.verbose = true;
        case 'd' -> command.output.debug = true;
        case 'g' -> command.autograder = true;
        case 'a' -> command.skipsTeamCheck = true;
        default -> {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean setValue(String option, String value, GradeCommand command) {
    LabOptions lab = command.labOptions;
    switch (option) {
      case "-f" -> lab.files.add(value);
      case "-t" -> lab.folder = value;
      case "--lab" -> lab.lab = value;
      case "--set" -> lab.overrides.add(value);
      case "--clock" -> lab.clock = value;
      case "--seed" -> lab.seed = value;
      case "--csv" -> command.output.csv = Path.of(value);
      default -> {
        return false;
      }
    }
    return true;
  }
}
