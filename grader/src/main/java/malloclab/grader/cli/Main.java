package malloclab.grader.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.concurrent.Callable;
import malloclab.grader.run.CompilerLink;
import malloclab.grader.run.Grader;
import malloclab.grader.text.InputException;
import malloclab.grader.text.Installation;
import malloclab.grader.text.Log;
import malloclab.grader.text.Text;
import malloclab.grader.worker.GraderFailure;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The program's entry point. */
public final class Main {
  private static final List<String> SUBCOMMANDS =
      List.of("batch", "compare", "trace", "handout", "lab", "completion", "autograde");

  private Main() {}

  public static void main(String[] args) {
    int status;
    try (CompilerLink compiler = new CompilerLink(true);
        Grader grader = new Grader(compiler)) {
      status = run(grader, args);
    } catch (Throwable e) {
      status = fail(e);
    }
    Terminal.OUT.flush();
    System.exit(status);
  }

  private static int run(Grader grader, String[] args) throws Exception {
    boolean grading = args.length == 0 || !SUBCOMMANDS.contains(args[0]);
    boolean informing =
        List.of(args).contains("-h")
            || List.of(args).contains("--help")
            || List.of(args).contains("--version");
    if (grading && !informing) {
      grader.startEarly();
    }
    CommandLine commands = commands(grader, !grading || informing);
    ParseResult parsed = commands.parseArgs(args);
    List<CommandLine> chain = parsed.asCommandLineList();
    CommandLine chosen = chain.get(chain.size() - 1);
    if (chosen.isUsageHelpRequested()) {
      chosen.usage(Terminal.OUT, Terminal.hasColour() ? Ansi.ON : Ansi.OFF);
      return Exit.OK;
    }
    if (chosen.getCommand() instanceof Callable<?> command) {
      return (Integer) command.call();
    }
    throw new ParameterException(
        chosen, "expected one of " + String.join(", ", chosen.getSubcommands().keySet()));
  }

  /** Describing a subcommand to picocli takes time that a plain run should not spend. */
  static CommandLine commands(Grader grader, boolean withSubcommands) {
    CommandLine commands = new CommandLine(new GradeCommand(grader));
    if (withSubcommands) {
      commands
          .addSubcommand(new BatchCommand())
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

  private static int fail(Throwable e) {
    Terminal.OUT.flush();
    if (e instanceof ParameterException usage) {
      Terminal.tell("error: " + usage.getMessage());
      String command =
          usage.getCommandLine().getCommandSpec().qualifiedName().substring("grade".length());
      Terminal.tell(
          "For the options, run: " + Text.shellWord(Installation.command()) + command + " -h");
      return Exit.BAD_INPUT;
    }
    if (e instanceof InputException || e instanceof InvalidPathException) {
      Terminal.tell("error: " + e.getMessage());
      return Exit.BAD_INPUT;
    }
    StringWriter details = new StringWriter();
    e.printStackTrace(new PrintWriter(details));
    Log.error(
        "the grader failed, so there is no mark: "
            + (e instanceof GraderFailure ? e.getMessage() : details));
    return Exit.GRADER_FAULT;
  }
}
