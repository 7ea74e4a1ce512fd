package malloclab.grader.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import malloclab.grader.run.CompilerLink;
import malloclab.grader.run.Grader;
import malloclab.grader.text.InputException;
import malloclab.grader.text.Log;
import malloclab.grader.worker.GraderFailure;

/** The program's entry point. */
public final class Main {
  static final List<String> SUBCOMMANDS =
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
    List<String> words = List.of(args);
    boolean grading = words.isEmpty() || !SUBCOMMANDS.contains(words.get(0));
    boolean informing =
        words.contains("-h") || words.contains("--help") || words.contains("--version");
    if (grading && !informing) {
      grader.startEarly();
      GradeCommand command = new GradeCommand(grader);
      if (QuickArguments.read(words, command)) {
        return command.call();
      }
    }
    return Commands.run(grader, args, !grading || informing);
  }

  private static int fail(Throwable e) {
    Terminal.OUT.flush();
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
