package malloclab.grader.run;

import java.util.List;
import java.util.Objects;
import malloclab.grader.lab.Lab;
import malloclab.grader.lab.Setting;
import malloclab.grader.lab.Suite;
import malloclab.grader.observe.Probes;
import malloclab.grader.result.Fault;
import malloclab.grader.result.Result;
import malloclab.grader.result.TraceResult;
import malloclab.grader.score.Grade;
import malloclab.grader.score.Score;
import malloclab.grader.score.Scorer;
import malloclab.grader.submission.BuiltIn;
import malloclab.grader.submission.Program;
import malloclab.grader.submission.Submission;
import malloclab.grader.text.InputException;
import malloclab.grader.text.Spelling;
import malloclab.grader.worker.Jvm;
import malloclab.grader.worker.Request;
import org.jspecify.annotations.Nullable;

/** Wires the stages together. One thread uses an instance; a batch has one for each core. */
public final class Grader implements AutoCloseable {
  private final CompilerLink compiler;
  private final WorkerLink worker = new WorkerLink(Jvm.WORKER);

  public Grader(CompilerLink compiler) {
    this.compiler = compiler;
  }

  /** Starts the worker, so that its JVM comes up while the caller does other things. */
  public void startEarly() {
    worker.startEarly();
  }

  /** Starts compiling, for the same reason. */
  public void anticipate(Submission submission) {
    compiler.begin(submission);
  }

  /** Grades one allocator. {@code benchmarkKops} is from {@link #benchmark}. */
  public Grade grade(
      Submission submission,
      Suite suite,
      @Nullable Double benchmarkKops,
      Probes probes,
      RunListener listener) {
    compiler.begin(submission);
    worker.prepare(suite);
    return grade(compile(submission, suite.lab()), suite, benchmarkKops, probes, listener);
  }

  public Compiled compile(Submission submission, Lab lab) {
    return compiler.finish(submission, lab.number(Setting.COMPILE_SECONDS));
  }

  public Grade grade(
      Compiled compiled,
      Suite suite,
      @Nullable Double benchmarkKops,
      Probes probes,
      RunListener listener) {
    Submission submission = compiled.submission();
    Program program = compiled.program();
    Result result =
        program == null
            ? Result.refused(suite.traces(), Objects.requireNonNull(compiled.refusal()))
            : run(suite, new Request.Run(program, submission.arguments(), probes), listener);
    Score score = Scorer.score(result, suite.lab(), benchmarkKops == null ? 1 : benchmarkKops);
    return new Grade(submission, suite, result, score, benchmarkKops);
  }

  /**
   * An allocator can leave a JVM the worse for wear, say by overflowing the stack while a JDK class
   * is initialised. So a fault that such wear could explain must happen again in an unused JVM.
   */
  private Result run(Suite suite, Request request, RunListener listener) {
    boolean unused = worker.isUnused(suite);
    Result result = worker.run(suite, request, listener);
    boolean doubtful = false;
    for (TraceResult trace : result.traces()) {
      Fault fault = trace.fault();
      doubtful |= fault != null && fault.kind().dependsOnTheJvm();
    }
    if (doubtful) {
      worker.close();
    }
    return doubtful && !unused ? run(suite, request, listener) : result;
  }

  /** The Kops of the lab's benchmark allocator on this suite, or null if it has none. */
  public @Nullable Double benchmark(Suite suite) {
    Lab lab = suite.lab();
    String name = lab.text(Setting.BENCHMARK);
    if (name.isEmpty()) {
      return null;
    }
    String origin = lab.origin(Setting.BENCHMARK.key()) + ": " + Setting.BENCHMARK.key();
    Submission allocator =
        BuiltIn.parse(name)
            .orElseThrow(
                () ->
                    new InputException(
                        origin
                            + " is not a built-in allocator: '"
                            + name
                            + "'"
                            + Spelling.suggest(name, BuiltIn.labels())));
    Grade grade = grade(allocator, suite, null, Probes.NONE, RunListener.SILENT);
    Fault fault = grade.result().fault();
    if (fault != null) {
      throw new InputException(origin + " " + name + " cannot run this lab: " + fault.message());
    }
    return grade.score().kops();
  }

  /** Times the C library's malloc. The results have no heap size. */
  public static List<TraceResult> timeLibc(Suite suite) {
    try (WorkerLink link = new WorkerLink(Jvm.NATIVE)) {
      return link.run(suite, new Request.RunNative(), RunListener.SILENT).traces();
    }
  }

  /** Ends the worker; the next use starts a new one. The compiler is its maker's to close. */
  @Override
  public void close() {
    worker.close();
  }
}
