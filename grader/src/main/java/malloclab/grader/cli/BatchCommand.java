package malloclab.grader.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import malloclab.grader.batch.Batch;
import malloclab.grader.batch.ClassCsv;
import malloclab.grader.batch.Flags;
import malloclab.grader.batch.Mark;
import malloclab.grader.batch.OutputFolder;
import malloclab.grader.batch.Row;
import malloclab.grader.gradebook.Gradebook;
import malloclab.grader.intake.Download;
import malloclab.grader.intake.Roster;
import malloclab.grader.lab.Suite;
import malloclab.grader.page.ClassPage;
import malloclab.grader.text.AtomicFiles;
import malloclab.grader.text.InputException;
import malloclab.grader.text.Installation;
import malloclab.grader.text.Log;
import malloclab.grader.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code grade batch SUBMISSIONS --out DIR}. */
@Command(
    name = "batch",
    description = "Grade a whole class. Run it again to carry on, or to grade only what changed.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class BatchCommand implements Callable<Integer> {
  private static final String FILLED_GRADEBOOK = "gradebook.csv";
  private static final String OUTDATED_GRADEBOOK = "gradebook-outdated.csv";

  @Parameters(
      paramLabel = "SUBMISSIONS",
      description =
          "A folder, or the download from Canvas, Moodle, Blackboard, Autolab or Gradescope.")
  private Path submissions = Path.of("");

  @Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "DIR",
      description = "Where the results go.")
  private Path out = Path.of("");

  @Mixin private LabOptions labOptions = new LabOptions();

  @Option(
      names = "--gradebook",
      paramLabel = "EXPORT.csv",
      description = "Fill this Canvas or Moodle export, into DIR/gradebook.csv.")
  private @Nullable Path export;

  @Option(
      names = "--assignment",
      paramLabel = "TITLE|ID",
      description = "Which Canvas column to fill.")
  private @Nullable String assignment;

  @Option(
      names = "--points",
      paramLabel = "N",
      description = "The assignment's points, if the export lacks them.")
  private @Nullable Double points;

  @Option(
      names = "--due",
      paramLabel = "TIME",
      converter = DueTime.class,
      description =
          "Such as 2026-03-01 or 2026-03-01T17:00. Later Blackboard and Gradescope attempts are late.")
  private @Nullable LocalDateTime due;

  @Option(
      names = "--zip-encoding",
      paramLabel = "CHARSET",
      description = "The code page of an old zip's names, such as GBK.")
  private @Nullable Charset zipEncoding;

  @Option(
      names = {"-j", "--jobs"},
      paramLabel = "N",
      description = "How many to grade at once. Default: one for each core.")
  private int jobs = Runtime.getRuntime().availableProcessors();

  @Option(names = "-V", description = "Log to standard error as well as to DIR/batch.log.")
  private boolean logs;

  /** A date alone means the end of that day. */
  static final class DueTime implements ITypeConverter<LocalDateTime> {
    @Override
    public LocalDateTime convert(String text) {
      try {
        return LocalDateTime.parse(
            text.contains(":") ? text.replace(' ', 'T') : text + "T23:59:59");
      } catch (DateTimeParseException e) {
        throw new TypeConversionException(
            "'" + text + "' is not like 2026-03-01 or 2026-03-01T17:00");
      }
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    checkOptions();
    Suite suite = Suite.load(labOptions.lab());
    Gradebook gradebook = export == null ? null : new Gradebook(export, assignment, points);
    try (Download download = Download.open(submissions, out, zipEncoding)) {
      Roster roster = Roster.of(download.entries(), due);
      if (roster.students().isEmpty()) {
        throw new InputException(
            submissions + ": holds no submissions: no folders, .java files or archives");
      }
      try (OutputFolder folder = OutputFolder.open(out)) {
        announce(download, roster, suite, folder);
        List<Row> rows = grade(roster, suite, folder);
        boolean changed = write(rows, roster, suite, folder);
        if (changed && folder.retire(FILLED_GRADEBOOK, OUTDATED_GRADEBOOK) && gradebook == null) {
          report(
              "The marks changed, so "
                  + FILLED_GRADEBOOK
                  + " is now "
                  + OUTDATED_GRADEBOOK
                  + "; fill it again with --gradebook");
        }
        if (gradebook != null) {
          fill(gradebook, gradebook.fill(rows, roster.layout(), suite.lab().maxIndex()), folder);
        }
        return rows.stream().anyMatch(row -> row.mark().status().equals(Mark.GRADER_ERROR))
            ? Exit.GRADER_FAULT
            : Exit.OK;
      }
    }
  }

  private void checkOptions() throws IOException {
    if (jobs < 1) {
      throw new InputException("--jobs must be 1 or more");
    }
    if (export == null && (assignment != null || points != null)) {
      throw new InputException("--assignment and --points go with --gradebook");
    }
    for (String written :
        List.of(FILLED_GRADEBOOK, OUTDATED_GRADEBOOK, "grades.csv", "traces.csv")) {
      if (export != null && Outputs.isAmong(out.resolve(written), List.of(export.toString()))) {
        throw new InputException(export + ": the batch would write over it; rename or move it");
      }
    }
    if (Files.exists(out) && Files.exists(submissions)) {
      Path inside = submissions.toRealPath();
      Path root = out.toRealPath();
      if (inside.equals(root)
          || inside.startsWith(root.resolve("sources"))
          || inside.startsWith(root.resolve("feedback"))) {
        throw new InputException(
            "--out " + out + ": the results would go among the submissions; choose another folder");
      }
    }
  }

  private void announce(Download download, Roster roster, Suite suite, OutputFolder folder) {
    Log.keepIn(folder.resolve("batch.log"));
    if (logs) {
      Log.beVerbose();
    }
    report("Layout: " + roster.layout() + "; " + Text.count(roster.students().size(), "student"));
    report(
        "Clock: "
            + suite.lab().clock().label()
            + "; malloclab "
            + Installation.version()
            + ", fingerprint "
            + suite.fingerprint());
    download.notes().forEach(note -> report("note: " + note));
    suite.notes().forEach(note -> report("note: " + note));
    list("Files that belong to no student", roster.unassigned());
  }

  private List<Row> grade(Roster roster, Suite suite, OutputFolder folder)
      throws InterruptedException {
    AtomicInteger done = new AtomicInteger();
    int students = roster.students().size();
    try (ProgressMeter progress = new ProgressMeter("Grading", students, 0)) {
      progress.reach(0);
      return new Batch(suite, folder)
          .run(
              roster.students(),
              Math.min(jobs, students),
              row -> {
                progress.reach(done.incrementAndGet());
                log(row);
              });
    }
  }

  private static void log(Row row) {
    Mark mark = row.mark();
    String index = mark.index() == null ? "" : ", index " + Text.fixed(mark.index(), 2);
    Log.info(
        row.student().key()
            + ": "
            + (row.reused() ? "unchanged, " : "")
            + mark.status()
            + index
            + (mark.reason().isEmpty() ? "" : ": " + mark.reason()));
    row.notes().forEach(note -> Log.info(row.student().key() + ": " + note));
  }

  /** Says whether grades.csv differs from the last run's. */
  private static boolean write(List<Row> rows, Roster roster, Suite suite, OutputFolder folder)
      throws IOException {
    Path grades = folder.resolve("grades.csv");
    byte[] before = Files.exists(grades) ? Files.readAllBytes(grades) : null;
    Flags flags = new Flags(rows, folder.probeSeed());
    ClassCsv.writeGrades(grades, rows, flags, suite);
    ClassCsv.writeTraces(folder.resolve("traces.csv"), rows, suite);
    AtomicFiles.write(folder.resolve("index.html"), ClassPage.render(rows, flags, roster, suite));
    Map<String, Integer> statuses = new TreeMap<>();
    rows.forEach(row -> statuses.merge(row.mark().status(), 1, Integer::sum));
    long reused = rows.stream().filter(Row::reused).count();
    report(
        "Graded "
            + (rows.size() - reused)
            + ", kept "
            + reused
            + " unchanged: "
            + String.join(
                ", ",
                statuses.entrySet().stream()
                    .map(status -> status.getValue() + " " + status.getKey())
                    .toList()));
    list(
        "No mark, for you to decide",
        rows.stream()
            .filter(row -> row.mark().index() == null)
            .map(row -> row.student().key() + ": " + row.mark().reason())
            .toList());
    list(
        "Worth a look",
        rows.stream()
            .flatMap(row -> flags.own(row).stream().map(note -> row.student().key() + ": " + note))
            .toList());
    if (rows.size() == 1 && rows.get(0).mark().index() == null) {
      report("If that one upload is the whole class's download, give it as SUBMISSIONS itself");
    }
    report("Wrote " + grades + "; open " + folder.resolve("index.html") + " for the class");
    return before != null && !Arrays.equals(before, Files.readAllBytes(grades));
  }

  private static void fill(Gradebook gradebook, Gradebook.Filled filled, OutputFolder folder) {
    AtomicFiles.write(folder.resolve(FILLED_GRADEBOOK), filled.bytes());
    report(
        "Wrote "
            + folder.resolve(FILLED_GRADEBOOK)
            + ": "
            + Text.count(filled.marks(), "mark")
            + " in "
            + gradebook.describe());
    list("Submitted, but with no row of their own in the gradebook", filled.notInGradebook());
    list("In the gradebook with no submission, and left as they were", filled.notSubmitted());
    list("In the gradebook but excused or with no mark, and left as they were", filled.undecided());
    list("Marks that replace another", filled.replaced());
  }

  private static void list(String heading, List<String> items) {
    if (!items.isEmpty()) {
      report(heading + ":");
      items.forEach(item -> report("  " + item));
    }
  }

  private static void report(String line) {
    Terminal.say(line);
    Terminal.OUT.flush();
    Log.info(line);
  }
}
