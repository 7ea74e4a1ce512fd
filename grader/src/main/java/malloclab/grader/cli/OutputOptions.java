package malloclab.grader.cli;

import java.nio.file.Path;
import java.util.List;
import malloclab.grader.model.lab.AccessQuery;
import malloclab.grader.model.lab.Probe;
import malloclab.grader.model.lab.Probes;
import malloclab.grader.model.lab.Setting;
import malloclab.grader.model.lab.Suite;
import malloclab.grader.model.result.TraceResult;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.pipeline.Grader;
import malloclab.grader.pipeline.GraderFailure;
import malloclab.grader.support.InputException;
import malloclab.grader.support.Log;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code grade} and {@code compare} share, on what to measure and write. */
final class OutputOptions {
  @Option(names = "-v", description = "Also explain where points were lost.")
  boolean verbose;

  @Option(names = "-V", description = "As -v, and log each step to standard error.")
  boolean logs;

  @Option(names = "-l", description = "Also time the C library's malloc.")
  boolean libc;

  @Option(
      names = {"-d", "--debug"},
      description = "Run mm_check after every operation.")
  boolean debug;

  @Option(names = "--stats", description = "Show heap statistics.")
  boolean stats;

  @Option(
      names = "--at",
      paramLabel = "OP",
      description =
          "Take statistics or the dump after OP operations, or list the accesses of operation OP.")
  @Nullable Integer at;

  @Option(names = "--json", description = "Print one JSON object, and nothing else.")
  boolean json;

  @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each trace.")
  @Nullable Path csv;

  @Option(names = "--html", paramLabel = "FILE", description = "Write a web page, as one file.")
  @Nullable Path html;

  void startLogging(Log log) {
    if (logs) {
      log.beVerbose();
    }
  }

  Probes probes(
      Suite suite, boolean dump, boolean timeline, boolean shrink, @Nullable AccessQuery accesses) {
    boolean withStats = stats || suite.lab().flag(Setting.STATS);
    if (at != null) {
      checkAt(at, suite, withStats || dump || accesses != null);
    }
    return new Probes(List.of(Probe.SUSPECTS), at == null ? Probes.AT_SAMPLE : at, accesses)
        .with(Probe.DEBUG, debug)
        .with(Probe.STATS, withStats)
        .with(Probe.DUMP, dump)
        .with(Probe.EXPLAIN, verbose || logs)
        .with(Probe.TIMELINE, timeline)
        .with(Probe.SHRINK, shrink)
        .with(Probe.EVERY_CAUSE, json || timeline);
  }

  /** Empty without {@code -l}. It is only for comparison, so its failure must not cost the mark. */
  List<TraceResult> timeLibc(Suite suite) {
    try {
      return libc ? Grader.timeLibc(suite) : List.of();
    } catch (GraderFailure e) {
      Terminal.tell(
          "warning: the C library's malloc could not be timed: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
      return List.of();
    }
  }

  private static void checkAt(int op, Suite suite, boolean used) {
    int longest = 0;
    for (Trace trace : suite.traces()) {
      longest = Math.max(longest, trace.length());
    }
    if (!used) {
      throw new InputException("--at goes with --stats or --dump, or with --accesses");
    }
    if (op < 0 || op > longest) {
      throw new InputException(
          "--at "
              + op
              + ": must be from 0, just after init, to "
              + longest
              + ", the end of the longest trace");
    }
  }
}
