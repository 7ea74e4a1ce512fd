package malloclab.grader.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import malloclab.grader.model.submission.BuiltIn;
import malloclab.grader.support.InputException;
import malloclab.grader.support.Installation;
import malloclab.grader.support.Spelling;
import malloclab.grader.support.Text;

/** The first word of a command line, which may be meant as a command or as an allocator. */
final class FirstWord {
  private FirstWord() {}

  /** Takes a word that is not a command. Refuses it if it is only letters, and names nothing. */
  static void check(String word) {
    if (!word.matches("[a-z]+") || BuiltIn.labels().contains(word) || Files.exists(Path.of(word))) {
      return;
    }
    List<String> valid = new ArrayList<>(Main.SUBCOMMANDS);
    valid.addAll(BuiltIn.includedLabels());
    String help = "; for help, run: " + Text.shellWord(Installation.command()) + " -h";
    throw new InputException(
        word
            + ": no such command or allocator"
            + Spelling.nearest(word, valid).map(Spelling::suggest).orElse(help));
  }
}
