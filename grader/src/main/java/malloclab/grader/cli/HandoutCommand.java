package malloclab.grader.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import malloclab.grader.course.handout.Audience;
import malloclab.grader.course.handout.Handout;
import malloclab.grader.model.lab.Lab;
import malloclab.grader.model.lab.Setting;
import malloclab.grader.model.lab.Suite;
import malloclab.grader.model.score.Benchmark;
import malloclab.grader.model.submission.Language;
import malloclab.grader.pipeline.Grader;
import malloclab.grader.report.TextReport;
import malloclab.grader.support.InputException;
import malloclab.grader.support.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grade handout DIR}. */
@Command(
    name = "handout",
    description = "Write what students get, or an autograder. Neither holds a reference solution.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class HandoutCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
  private Path folder = Path.of("");

  @Option(
      names = "--for",
      paramLabel = "students|gradescope|autolab",
      description = "Default: students.")
  private Audience audience = Audience.STUDENTS;

  @Option(
      names = "--language",
      paramLabel = "java|c",
      description = "The language of the starter and the guide. Default: the lab's, else java.")
  private @Nullable Language language;

  @Mixin private LabOptions labOptions = new LabOptions();

  private final Grader grader;

  HandoutCommand(Grader grader) {
    this.grader = grader;
  }

  @Override
  public Integer call() throws IOException {
    String[] present = folder.toAbsolutePath().toFile().list();
    if (Files.exists(folder) && (present == null || present.length > 0)) {
      throw new InputException(
          folder + ": is not a new or empty folder, and a handout would write over what is there");
    }
    Lab lab = labOptions.lab();
    Language chosen = languageFor(lab);
    Suite suite = Suite.load(Handout.adapt(lab, audience));
    Benchmark benchmark = grader.benchmark(suite);
    Handout.of(
            suite,
            benchmark == null ? null : benchmark.kops(),
            lab.seed().isPresent(),
            audience,
            chosen)
        .writeTo(folder);
    if (benchmark != null) {
      Terminal.say(
          "The throughput thresholds were fixed from the benchmark's "
              + Text.fixed(benchmark.kops(), 0)
              + " Kops here.");
      benchmark.warnings().forEach(warning -> Terminal.tell(TextReport.line(warning)));
    }
    if (lab.seed().isPresent()) {
      Terminal.say(
          audience == Audience.STUDENTS
              ? "The seed was left out."
              : "It holds the seed, so keep it from students.");
    }
    String clock =
        " It uses the lab "
            + lab.text(Setting.NAME)
            + ", on the "
            + suite.lab().clock().label()
            + " clock.";
    Terminal.say(
        switch (audience) {
          case STUDENTS ->
              "Wrote the handout to "
                  + folder
                  + ". Students need "
                  + (chosen == Language.C ? "a JDK, clang and lld." : "only a JDK.")
                  + clock;
          case GRADESCOPE ->
              "Wrote "
                  + folder.resolve("autograder.zip")
                  + "; upload it under Configure Autograder."
                  + clock;
          case AUTOLAB ->
              "Wrote autograde-Makefile and autograde.tar to "
                  + folder
                  + "; name the problem 'Autograded Score'."
                  + (chosen == Language.C ? " The image needs clang and lld." : "")
                  + clock;
        });
    return Exit.OK;
  }

  private Language languageFor(Lab lab) {
    Language required = lab.requiredLanguage();
    if (language != null && required != null && language != required) {
      throw new InputException(
          "--language "
              + language.label()
              + ": "
              + lab.origin(Setting.LANGUAGE.key())
              + " requires "
              + required.conventions().name()
              + " ("
              + Setting.LANGUAGE.key()
              + ")");
    }
    return language != null ? language : required != null ? required : Language.DEFAULT;
  }
}
