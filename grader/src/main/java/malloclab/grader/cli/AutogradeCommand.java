package malloclab.grader.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import malloclab.grader.handout.AutograderReport;
import malloclab.grader.intake.Download;
import malloclab.grader.intake.Handin;
import malloclab.grader.intake.Upload;
import malloclab.grader.lab.Suite;
import malloclab.grader.observe.Probes;
import malloclab.grader.run.Compiled;
import malloclab.grader.run.Grader;
import malloclab.grader.run.RunListener;
import malloclab.grader.submission.Submission;
import malloclab.grader.text.AtomicFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What an autograder's entry point runs. */
@Command(
    name = "autograde",
    hidden = true,
    description = "Grade one upload, and report as Autolab or Gradescope expects.")
final class AutogradeCommand implements Callable<Integer> {
  /** Autolab puts these in the folder with the handin. */
  private static final List<String> AUTOLAB_FILES =
      List.of("Makefile", "autograde-Makefile", "autograde.tar");

  @Parameters(paramLabel = "DIR", description = "The folder that holds the upload.")
  private Path folder = Path.of("");

  @Option(
      names = "--results",
      paramLabel = "FILE",
      description = "Write Gradescope's results.json. Without it, print for Autolab.")
  private @Nullable Path results;

  @Mixin private LabOptions labOptions = new LabOptions();

  private final Grader grader;

  AutogradeCommand(Grader grader) {
    this.grader = grader;
  }

  @Override
  public Integer call() {
    AutograderReport report = grade(Suite.load(labOptions.lab()));
    if (results != null) {
      AtomicFiles.write(results, report.gradescope());
    } else {
      Terminal.OUT.print(report.autolab());
    }
    return Exit.OK;
  }

  private AutograderReport grade(Suite suite) {
    Handin handin;
    try (Download download = Download.open(folder, null, null)) {
      List<Upload> uploads = new ArrayList<>(download.entries());
      uploads.removeIf(upload -> results == null && AUTOLAB_FILES.contains(upload.path()));
      handin = Handin.read(uploads);
    }
    if (handin.state() != Handin.State.READY) {
      return AutograderReport.ungraded(handin.reason(), suite.lab().maxIndex());
    }
    Compiled compiled =
        grader.compile(Submission.uploaded(handin.sources()).noting(handin.notes()), suite.lab());
    if (compiled.isAmbiguous()) {
      return AutograderReport.ungraded(compiled.reason(), suite.lab().maxIndex());
    }
    return AutograderReport.of(
        grader.grade(
            compiled,
            suite,
            grader.benchmark(suite),
            Probes.forFeedback(suite.lab()),
            RunListener.SILENT));
  }
}
