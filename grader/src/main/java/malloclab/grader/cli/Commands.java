package malloclab.grader.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import malloclab.grader.model.submission.BuiltIn;
import malloclab.grader.pipeline.Grader;
import malloclab.grader.support.Installation;
import malloclab.grader.support.Spelling;
import malloclab.grader.support.Text;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;

/** The whole command line, as picocli reads it. */
final class Commands {
  private Commands() {}

  /** Adding a subcommand to picocli is slow, so a plain run adds none. */
  static CommandLine describe(Grader grader, boolean withSubcommands) {
    CommandLine commands = new CommandLine(new GradeCommand(grader));
    if (withSubcommands) {
      commands
          .addSubcommand(new BatchCommand(grader.log()))
          .addSubcommand(new CompareCommand(grader))
          .addSubcommand(new TraceCommand())
          .addSubcommand(new HandoutCommand(grader))
          .addSubcommand(new LabCommand())
          .addSubcommand(new CompletionCommand())
          .addSubcommand(new AutogradeCommand(grader));
    }
    return commands
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  /** Returns the exit code. */
  static int run(Grader grader, String[] args, boolean withSubcommands) throws Exception {
    try {
      List<CommandLine> chain =
          describe(grader, withSubcommands).parseArgs(args).asCommandLineList();
      CommandLine chosen = chain.get(chain.size() - 1);
      if (chain.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
        chosen.usage(Terminal.OUT, Terminal.hasColour() ? Ansi.ON : Ansi.OFF);
        return Exit.OK;
      }
      if (chosen.getCommand() instanceof Callable<?> command) {
        return (Integer) command.call();
      }
      throw new ParameterException(
          chosen, "expected one of " + String.join(", ", chosen.getSubcommands().keySet()));
    } catch (ParameterException e) {
      String command =
          e.getCommandLine().getCommandSpec().qualifiedName().substring("grade".length());
      boolean mistyped =
          !withSubcommands
              && args[0].matches("[a-z]+")
              && !BuiltIn.labels().contains(args[0])
              && !Files.exists(Path.of(args[0]));
      Terminal.tell(
          "error: "
              + (mistyped
                  ? args[0]
                      + ": no such command or allocator"
                      + Spelling.suggest(args[0], Main.SUBCOMMANDS)
                  : e.getMessage()));
      Terminal.tell(
          "For the options, run: " + Text.shellWord(Installation.command()) + command + " -h");
      return Exit.BAD_INPUT;
    }
  }
}
