package malloclab.grader.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import malloclab.grader.batch.OutputFolder.Stored;
import malloclab.grader.intake.Handin;
import malloclab.grader.intake.Student;
import malloclab.grader.lab.Setting;
import malloclab.grader.lab.Suite;
import malloclab.grader.observe.Probes;
import malloclab.grader.report.TextReport;
import malloclab.grader.run.Compiled;
import malloclab.grader.run.CompilerLink;
import malloclab.grader.run.Grader;
import malloclab.grader.score.Benchmark;
import malloclab.grader.score.Grade;
import malloclab.grader.submission.Program;
import malloclab.grader.submission.SourceFile;
import malloclab.grader.submission.Submission;
import malloclab.grader.text.Digest;
import malloclab.grader.text.InputException;
import malloclab.grader.text.Installation;
import malloclab.grader.text.Log;
import malloclab.grader.text.Text;
import malloclab.grader.worker.GraderFailure;
import org.jspecify.annotations.Nullable;

/**
 * Grades every student, on several threads that each have a worker, and share one warm compiler.
 */
public final class Batch {
  /** How many more times a student who met a busy machine is timed, after the rest of the class. */
  private static final int RETIMINGS = 2;

  private final Suite suite;
  private final OutputFolder folder;
  private final String labKey;
  private final SeedProbe seedProbe;
  private final LeadFinder leadFinder;
  private final Turns turns = new Turns();
  private @Nullable Benchmark benchmark;

  public Batch(Suite suite, OutputFolder folder) {
    this.suite = suite;
    this.folder = folder;
    this.seedProbe = new SeedProbe(suite.lab(), folder.probeSeed());
    this.leadFinder = new LeadFinder(suite.lab());
    // Beyond the fingerprint, a report shows the lab's name, its statistics and its traces' lines.
    Digest digest = new Digest().add(Installation.build()).add(suite.fingerprint());
    digest.add(suite.lab().text(Setting.NAME)).add(suite.lab().text(Setting.STATS));
    suite.traces().forEach(trace -> digest.add(trace.name()).add(trace.lines()));
    this.labKey = digest.hex();
  }

  /** The rows, in the students' order. {@code onRow} hears of each as it is done, on any thread. */
  public List<Row> run(List<Student> students, int threads, Consumer<Row> onRow)
      throws InterruptedException {
    List<String> names = FileNames.distinct(students.stream().map(Student::key).toList());
    AtomicReferenceArray<Row> rows = new AtomicReferenceArray<>(students.size());
    AtomicInteger next = new AtomicInteger();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try (CompilerLink compiler = new CompilerLink(false)) {
      measureBenchmark(compiler);
      Callable<Boolean> lane =
          () -> {
            try (Grader grader = new Grader(compiler)) {
              for (int i = next.getAndIncrement();
                  i < students.size();
                  i = next.getAndIncrement()) {
                int index = i;
                rows.set(
                    index,
                    turns.work(() -> process(grader, students.get(index), names.get(index))));
                onRow.accept(rows.get(index));
              }
              return true;
            } finally {
              // After a failure, such as a full disk, the other threads start nobody new.
              next.set(students.size());
            }
          };
      for (Future<Boolean> done : pool.invokeAll(Collections.nCopies(threads, lane))) {
        done.get();
      }
      retime(compiler, rows);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      pool.shutdown();
    }
    folder.finish(names);
    return IntStream.range(0, students.size()).mapToObj(rows::get).toList();
  }

  private void retime(CompilerLink compiler, AtomicReferenceArray<Row> rows) {
    for (int round = 0; round < RETIMINGS; round++) {
      for (int i = 0; i < rows.length(); i++) {
        Row row = rows.get(i);
        if (row.mark().needsTiming()) {
          Log.info(row.student().key() + ": the machine was busy, so this student is timed again");
          try (Grader grader = new Grader(compiler)) {
            Row again = turns.work(() -> process(grader, row.student(), row.fileName()));
            rows.set(i, again.mark().index() == null ? row : again);
          }
        }
      }
    }
  }

  /** One that met a busy machine is measured again, which also grades everyone again. */
  private void measureBenchmark(CompilerLink compiler) {
    try (Grader grader = new Grader(compiler)) {
      benchmark =
          folder.findBenchmark(labKey).filter(stored -> !stored.machineWasBusy()).orElse(null);
      benchmark = benchmark != null ? benchmark : grader.benchmark(suite);
      if (benchmark != null) {
        folder.storeBenchmark(labKey, benchmark);
        benchmark.warnings().forEach(warning -> Log.warn(warning.message()));
      }
    }
  }

  private Row process(Grader grader, Student student, String name) {
    List<String> notes = new ArrayList<>(student.notes());
    Row row;
    String report = "";
    try {
      Handin handin = Handin.read(student.uploads());
      notes.addAll(handin.notes());
      if (handin.state() == Handin.State.READY) {
        String key = key(handin.sources());
        Stored earlier = folder.find(name, key).orElse(null);
        boolean reused = earlier != null && !earlier.mark().needsTiming();
        Stored stored =
            earlier != null && reused ? earlier : gradeAndStore(grader, name, key, handin, earlier);
        folder.writeSources(
            name,
            handin.sources().stream()
                .filter(file -> stored.files().contains(file.path()))
                .toList());
        notes.addAll(0, stored.notes());
        row = new Row(student, name, stored.mark(), notes, reused);
        report = stored.report();
      } else {
        folder.writeSources(name, List.of());
        row = new Row(student, name, Mark.ungraded(handin), notes, false);
      }
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      grader.close();
      Log.error(student.key() + ": " + e);
      GraderFailure.of(e).details().lines().forEach(Log::info);
      row = new Row(student, name, Mark.graderError(e), notes, false);
    }
    folder.writeFeedback(row, feedback(row, report));
    return row;
  }

  private String key(List<SourceFile> sources) {
    Digest digest =
        new Digest().add(labKey).add(benchmark == null ? "" : Double.toString(benchmark.kops()));
    sources.forEach(source -> digest.add(source.path()).add(source.bytes()));
    return digest.hex();
  }

  /** A child JVM may be killed from outside, so its failure gets one more try. */
  private Stored gradeAndStore(
      Grader grader, String name, String key, Handin handin, @Nullable Stored earlier) {
    Stored stored;
    try {
      stored = grade(grader, key, handin);
    } catch (GraderFailure e) {
      grader.close();
      Log.warn(name + ": trying again after: " + e.getMessage());
      stored = grade(grader, key, handin);
    }
    if (earlier != null && stored.mark().needsTiming() && kops(earlier) > kops(stored)) {
      return earlier;
    }
    folder.store(name, stored);
    return stored;
  }

  private static double kops(Stored stored) {
    return Objects.requireNonNullElse(stored.mark().kops(), 0.0);
  }

  private Stored grade(Grader grader, String key, Handin handin) {
    Compiled compiled = grader.compile(Submission.uploaded(handin.sources()), suite.lab());
    if (compiled.isAmbiguous()) {
      return stored(key, compiled, Mark.ambiguous(compiled.reason()), "");
    }
    Grade grade = grader.grade(compiled, suite, benchmark, Probes.forFeedback(suite.lab()), turns);
    Program program = compiled.program();
    Mark mark =
        Mark.of(
            grade,
            seedProbe.loss(grader, compiled, grade),
            program == null ? "" : Long.toHexString(program.shape().digest()),
            leadFinder.find(grader, compiled, grade));
    return stored(key, compiled, mark, TextReport.feedback(grade));
  }

  private Stored stored(String key, Compiled compiled, Mark mark, String report) {
    List<String> notes = new ArrayList<>(compiled.selection().notes());
    compiled.selection().warnings().forEach(warning -> notes.add(warning.message()));
    List<String> files = compiled.submission().sources().stream().map(SourceFile::path).toList();
    return new Stored(
        OutputFolder.FORMAT,
        key,
        Installation.version(),
        suite.fingerprint(),
        mark,
        report,
        notes,
        files);
  }

  private static String feedback(Row row, String report) {
    Student student = row.student();
    StringBuilder text = new StringBuilder(Text.safe("Feedback for " + student.key()));
    text.append(student.attempt().isEmpty() ? "" : Text.safe(", " + student.attempt()));
    text.append(student.late() ? ", handed in late\n" : "\n");
    for (String note : row.notes()) {
      // The report itself says which Java files were left out.
      if (!report.contains(Text.safe(note))) {
        text.append("note: ").append(Text.safe(note)).append('\n');
      }
    }
    return text
        + "\n"
        + (report.isEmpty() ? Text.safe("Not graded: " + row.mark().reason()) + "\n" : report);
  }
}
