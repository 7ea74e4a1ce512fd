package malloclab.grader.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import malloclab.grader.model.lab.Probes;
import malloclab.grader.model.lab.Suite;
import malloclab.grader.model.score.Grade;
import malloclab.grader.model.submission.Submission;
import malloclab.grader.model.submission.SubmissionReader;
import malloclab.grader.pipeline.Grader;
import malloclab.grader.report.Comparison;
import malloclab.grader.report.CsvReport;
import malloclab.grader.report.TextReport;
import malloclab.grader.report.page.ComparePage;
import malloclab.grader.support.AtomicFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code grade compare ALLOCATOR...}. */
@Command(
    name = "compare",
    description = "Put allocators side by side on the same traces.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class CompareCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "ALLOCATOR",
      description = "Files, folders or built-ins, such as seglist seglist:threshold=off.")
  private List<String> allocators = new ArrayList<>();

  @Mixin private LabOptions labOptions = new LabOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  private final Grader grader;

  CompareCommand(Grader grader) {
    this.grader = grader;
  }

  @Override
  public Integer call() {
    output.startLogging(grader.log());
    List<Submission> submissions = allocators.stream().map(SubmissionReader::read).toList();
    Suite suite = Suite.load(labOptions.lab());
    Probes probes = output.probes(suite, false, false, false, null);
    Outputs.check("--csv", output.csv, suite);
    Outputs.check("--html", output.html, suite);

    List<Grade> grades = new ArrayList<>();
    for (Submission submission : submissions) {
      try (RunProgress progress = new RunProgress(suite, grader.log())) {
        grades.add(grader.grade(submission, suite, probes, progress));
      }
      Terminal.ERR.print(TextReport.printed(grades.get(grades.size() - 1)));
    }
    Comparison comparison = new Comparison(suite, grades, output.timeLibc(suite));
    Terminal.OUT.print(output.json ? comparison.json() + "\n" : comparison.text());
    if (output.csv != null) {
      CsvReport.write(output.csv, grades, comparison.libc());
    }
    if (output.html != null) {
      AtomicFiles.write(output.html, ComparePage.render(comparison));
      Terminal.tell("Wrote " + output.html);
    }
    return grades.stream().allMatch(Grade::valid) ? Exit.OK : Exit.ALLOCATOR_FAILED;
  }
}
