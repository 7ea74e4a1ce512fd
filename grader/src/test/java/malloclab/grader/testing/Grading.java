package malloclab.grader.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import malloclab.grader.model.lab.AccessQuery;
import malloclab.grader.model.lab.Lab;
import malloclab.grader.model.lab.Preset;
import malloclab.grader.model.lab.Probes;
import malloclab.grader.model.lab.Setting;
import malloclab.grader.model.lab.Suite;
import malloclab.grader.model.submission.BuiltIn;
import malloclab.grader.model.submission.SourceFile;
import malloclab.grader.model.submission.Submission;
import malloclab.grader.model.submission.SubmissionReader;
import malloclab.grader.pipeline.RunListener;

/**
 * Grades through the pipeline and its real child JVMs, without the command line. Unless told
 * otherwise, it uses the default lab on the steps clock.
 */
public final class Grading {
  private static final String ORIGIN = "the test";

  private final Submission submission;
  private final List<String> files = new ArrayList<>();
  private final List<String> overrides = new ArrayList<>(List.of("clock=steps"));
  private Lab base = Preset.CSAPP.lab();
  private boolean debug;
  private boolean stats;
  private boolean dump;
  private int at = Probes.AT_SAMPLE;
  private boolean explain;
  private boolean timeline;
  private boolean shrink;
  private boolean everyCause = true;
  private boolean suspects;
  private AccessQuery accesses;

  private Grading(Submission submission) {
    this.submission = submission;
  }

  public static Grading of(Source source) {
    SourceFile file = new SourceFile("Mm.java", source.text().getBytes(UTF_8));
    return new Grading(Submission.of(file.path(), Submission.Origin.USUAL_PLACE, List.of(file)));
  }

  public static Grading of(Submission submission) {
    return new Grading(submission);
  }

  public static Grading of(Path fileOrFolder) {
    return new Grading(SubmissionReader.read(fileOrFolder.toString()));
  }

  public static Grading of(String builtIn) {
    return new Grading(BuiltIn.parse(builtIn).orElseThrow());
  }

  public Grading under(Preset lab) {
    return under(lab.lab());
  }

  public Grading under(Lab lab) {
    base = lab;
    return this;
  }

  /** Adds traces. Each is a path, or the name of a built-in trace. */
  public Grading on(Object... traces) {
    Stream.of(traces).map(Object::toString).forEach(files::add);
    return this;
  }

  public Grading onFolder(Path traces) {
    return set("traces.dir=" + traces);
  }

  /** A worker is never reused on this clock, so each such run starts a JVM. */
  public Grading onWallClock() {
    return set("clock=wall");
  }

  public Grading seed(int seed) {
    return set("seed=" + seed);
  }

  /** As after {@code --set}. */
  public Grading set(String override) {
    overrides.add(override);
    return this;
  }

  public Grading debug() {
    debug = true;
    return this;
  }

  public Grading stats() {
    stats = true;
    return this;
  }

  public Grading dump() {
    dump = true;
    return this;
  }

  /** As with {@code --accesses}. The address is 0 if none is given. */
  public Grading accesses(int address) {
    accesses = new AccessQuery(address);
    return this;
  }

  public Grading explain() {
    explain = true;
    return this;
  }

  public Grading timeline() {
    timeline = true;
    return this;
  }

  public Grading shrink() {
    shrink = true;
    return this;
  }

  public Grading at(int op) {
    at = op;
    return this;
  }

  /** Diagnoses only the first trace that fails, as a run for a text report does. */
  public Grading firstCauseOnly() {
    everyCause = false;
    return this;
  }

  /** The search takes about a second, so only the tests that look at its result ask for it. */
  public Grading withSuspects() {
    suspects = true;
    return this;
  }

  public Verdict run() {
    Lab lab = lab();
    boolean withStats = stats || lab.flag(Setting.STATS);
    Probes probes =
        new Probes(
            debug, withStats, dump, at, explain, timeline, shrink, everyCause, suspects, accesses);
    return new Verdict(Warm.GRADER.grade(submission, Suite.load(lab), probes, RunListener.SILENT));
  }

  private Lab lab() {
    Lab lab = base;
    for (String override : overrides) {
      lab = lab.override(override);
    }
    if (!files.isEmpty()) {
      lab = lab.withoutTraces().withTraceFiles(files, ORIGIN);
      lab = lab.withWeightsOf(Suite.names(lab));
    }
    return lab.checked();
  }
}
