package malloclab.grader.worker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import malloclab.checker.Doubt;
import malloclab.grader.model.lab.Clock;
import malloclab.grader.model.lab.Probes;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultException;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Frame;
import malloclab.grader.model.result.Observations;
import malloclab.grader.model.result.TraceResult;
import malloclab.grader.model.result.Warning;
import malloclab.grader.model.result.WarningKind;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.protocol.ParentLink;
import malloclab.grader.protocol.Reply;
import malloclab.grader.protocol.Reply.Stage;
import malloclab.grader.protocol.Request;
import malloclab.grader.worker.diagnose.Diagnosis;
import malloclab.grader.worker.diagnose.Shrinker;
import malloclab.grader.worker.observe.AccessReplays;
import malloclab.grader.worker.observe.Instruments;
import malloclab.grader.worker.replay.Recording;
import malloclab.grader.worker.replay.Replay;
import malloclab.grader.worker.replay.ReplayMemory;
import malloclab.grader.worker.runtime.LoadedProgram;
import malloclab.grader.worker.runtime.Meter;
import malloclab.grader.worker.runtime.TimedHeap;
import malloclab.grader.worker.suspects.SuspectSearch;
import malloclab.grader.worker.timing.NativeTrace;
import malloclab.grader.worker.timing.Rounds;
import malloclab.grader.worker.timing.Timed;
import malloclab.grader.worker.timing.Timed.Sample;
import malloclab.grader.worker.timing.TimedTrace;
import org.jspecify.annotations.Nullable;

/** One allocator's run in a worker: validate every trace, then diagnose or time. */
final class AllocatorRun {
  /**
   * After this many steps in calls that never end, the remaining traces are not run, unless each
   * earns points.
   */
  private static final long MOST_ENDLESS_STEPS = 150_000_000;

  private static final int DEBUG_SLACK = 20;
  private static final int MOST_OVERREAD_WARNINGS = 5;

  private static final Warning BUSY_MACHINE =
      Warning.of(
          WarningKind.BUSY_MACHINE,
          "the machine was busy during timing, so the Kops and the mark may be too low. Run it again when the machine is idle, or use --clock steps");

  private final ParentLink parent;
  private final Console console;
  private final ReplayMemory replayMemory;
  private final List<Trace> traces;
  private final List<TraceResult> results = new ArrayList<>();

  /** Each trace's fault as its replay gave it. The diagnosis must find that one again. */
  private final Map<Integer, Fault> symptoms = new HashMap<>();

  private final List<Recording> recordings = new ArrayList<>();
  private final Set<String> overreadLines = new HashSet<>();
  private @Nullable LoadedProgram validated;
  private final Set<Doubt.Topic> doubtedTopics = new HashSet<>();
  private int timing;
  private boolean warnedOfLayout;

  AllocatorRun(ParentLink parent, Console console, ReplayMemory replayMemory, List<Trace> traces) {
    this.parent = parent;
    this.console = console;
    this.replayMemory = replayMemory;
    this.traces = traces;
  }

  void run(Request.Run request) {
    Probes probes = request.probes();
    // Never run: it names frames and makes fresh copies, and holds nothing of the allocator's.
    LoadedProgram template = new LoadedProgram(request.program(), request.arguments(), true);
    Watchdog watchdog =
        new Watchdog(
            parent, console, traces, template, replayMemory, probes.debug() ? DEBUG_SLACK : 1);
    watchdog.countAsUsed(request.secondsUsed());
    watchdog.start();
    console.open();
    boolean valid = validate(template, probes, watchdog, request.firstTrace());
    parent.send(new Reply.Printed(console.finish()));
    if (!valid) {
      try {
        diagnose(template, probes, watchdog, request.firstTrace());
      } catch (RuntimeException | Error e) {
        // The faults are known already, and a failure to find their causes must not lose the mark.
        parent.send(
            new Reply.Warned(
                Warning.of(
                    WarningKind.MISSING_DETAILS,
                    "the search for the cause of the fault failed: " + e)));
      }
    }
    if (probes.accesses() != null || probes.timeline()) {
      logAccesses(template, probes, watchdog);
    }
    if (valid && replayMemory.conditions().clock() == Clock.WALL) {
      LoadedProgram plain = new LoadedProgram(request.program(), request.arguments(), false);
      time(timedTraces(plain, watchdog), watchdog);
    }
    watchdog.finish();
  }

  /** The copy of the program that passed every trace, or null. */
  @Nullable LoadedProgram validated() {
    return validated;
  }

  void runNative() {
    Watchdog watchdog = new Watchdog(parent, console, traces, null, replayMemory, 1);
    watchdog.start();
    List<Timed> timed = new ArrayList<>();
    for (Trace trace : traces) {
      results.add(TraceResult.of(trace, 0, 0, null, Observations.NONE));
      timed.add(new NativeTrace(trace, replayMemory.progress()));
    }
    time(timed, watchdog);
    watchdog.finish();
  }

  private boolean validate(
      LoadedProgram template, Probes probes, Watchdog watchdog, int firstTrace) {
    LoadedProgram program = template.fresh();
    traces
        .subList(0, firstTrace)
        .forEach(earlier -> results.add(TraceResult.notRun(earlier, FaultKind.TIMEOUT)));
    boolean valid = firstTrace == 0;
    long endlessSteps = 0;
    for (int i = firstTrace; i < traces.size(); i++) {
      watchdog.enter(Stage.VALIDATING, i);
      TraceResult result =
          endlessSteps >= MOST_ENDLESS_STEPS && !replayMemory.conditions().runsEveryTrace()
              ? TraceResult.notRun(traces.get(i), FaultKind.ENDLESS)
              : replay(program, traces.get(i), probes);
      Fault fault = result.fault();
      if (fault != null) {
        valid = false;
        symptoms.put(i, fault);
        endlessSteps += fault.kind() == FaultKind.ENDLESS ? costOfEndless(result) : 0;
        // A failed call may have left static fields in any state, and that must not affect the next
        // trace.
        program = template.fresh();
      }
      results.add(withLine(result, i, template));
      parent.send(new Reply.Outcome(i, results.get(i)));
    }
    validated = valid ? program : null;
    return valid;
  }

  /** A fault that no access explains still names the function that was called. */
  private TraceResult withLine(TraceResult result, int trace, LoadedProgram program) {
    Fault fault = result.fault();
    if (fault == null || fault.at() == null || !fault.stack().isEmpty()) {
      return result;
    }

    List<Frame> layout = fault.isAboutLayout() ? program.entryOf("layout") : List.of();
    return result.failing(
        fault.blaming(layout.isEmpty() ? program.entryOf(traces.get(trace), fault.op()) : layout));
  }

  private long costOfEndless(TraceResult result) {
    return Meter.ranOutDeep()
        ? MOST_ENDLESS_STEPS
        : replayMemory.conditions().budget(result.heapBytes());
  }

  private TraceResult replay(LoadedProgram program, Trace trace, Probes probes) {
    Instruments instruments = new Instruments(probes, trace, traces);
    Replay replay = new Replay(replayMemory, program, trace, instruments.observers());
    Fault fault = replay.run();
    recordings.add(replay.recording());
    warnOfOverreads(replay);
    warnOfDoubts(instruments);
    Fault layoutFault = replay.layoutFault();
    if (layoutFault != null && fault == null && !warnedOfLayout) {
      warnedOfLayout = true;
      String where = layoutFault.stack().isEmpty() ? "" : " at " + layoutFault.stack().get(0);
      parent.send(
          new Reply.Warned(
              new Warning(
                  WarningKind.MISSING_DETAILS,
                  "your layout() failed"
                      + where
                      + ", so some details are left out: "
                      + layoutFault.message(),
                  layoutFault.stack())));
    }
    long steps = Meter.steps;
    TraceResult result =
        TraceResult.of(
            trace, replayMemory.memory().size(), steps, fault, instruments.collect(replay));
    boolean counted = fault == null && replayMemory.conditions().clock() == Clock.STEPS;
    return counted ? result.timed(steps * Clock.SECONDS_PER_STEP, trace.length()) : result;
  }

  /** Once for each topic. */
  private void warnOfDoubts(Instruments instruments) {
    for (Map.Entry<Doubt.Topic, Warning> doubt : instruments.checkWarnings().entrySet()) {
      if (doubtedTopics.add(doubt.getKey())) {
        parent.send(new Reply.Warned(doubt.getValue()));
      }
    }
  }

  /** Once for each line. */
  private void warnOfOverreads(Replay replay) {
    for (Warning warning : replay.overreads().warnings()) {
      String line = warning.stack().isEmpty() ? "" : warning.stack().get(0).toString();
      if (overreadLines.size() < MOST_OVERREAD_WARNINGS && overreadLines.add(line)) {
        parent.send(new Reply.Warned(warning));
      }
    }
  }

  private void diagnose(LoadedProgram template, Probes probes, Watchdog watchdog, int firstTrace) {
    Diagnosis diagnosis = new Diagnosis(replayMemory, template, probes.debug());
    boolean shrink = probes.shrink();
    int firstOnSameStatics = firstTrace;
    for (int i = 0; i < traces.size(); i++) {
      TraceResult result = results.get(i);
      Fault fault = symptoms.get(i);
      if (fault == null || fault.at() == null) {
        continue;
      }
      watchdog.enter(Stage.DIAGNOSING, i);
      List<Trace> earlier = traces.subList(firstOnSameStatics, i);
      if (firstOnSameStatics == 0 || probes.everyCause()) {
        Fault explained = diagnosis.explain(traces.get(i), fault, result.steps(), earlier);
        TraceResult diagnosed = withLine(result.failing(explained), i, template);
        update(i, diagnosed);
        if (firstOnSameStatics == 0 && probes.suspects()) {
          Fault located =
              SuspectSearch.run(
                  replayMemory,
                  template,
                  traces.get(i),
                  Objects.requireNonNull(diagnosed.fault()),
                  result.steps(),
                  probes.debug());
          update(i, result.failing(located));
        }
      }
      firstOnSameStatics = i + 1;
      Trace shrunk =
          shrink ? Shrinker.shrink(replayMemory, template, traces.get(i), probes.debug()) : null;
      if (shrunk != null) {
        parent.send(new Reply.Shrunk(shrunk));
        shrink = false;
      }
    }
  }

  private void logAccesses(LoadedProgram template, Probes probes, Watchdog watchdog) {
    watchdog.enter(Stage.DIAGNOSING, 0);
    List<TraceResult> logged =
        new AccessReplays(replayMemory, template, traces, results, probes).run();
    for (int i = 0; i < logged.size(); i++) {
      if (logged.get(i) != results.get(i)) {
        update(i, logged.get(i));
      }
    }
  }

  private void update(int trace, TraceResult result) {
    results.set(trace, result);
    parent.send(new Reply.Outcome(trace, result));
  }

  private List<Timed> timedTraces(LoadedProgram plain, Watchdog watchdog) {
    int largest = 0;
    boolean aligned = true;
    int overread = 0;
    int below = 0;
    for (int i = 0; i < traces.size(); i++) {
      largest = Math.max(largest, results.get(i).heapBytes());
      aligned &= recordings.get(i).wordsAligned();
      overread = Math.max(overread, recordings.get(i).overread());
      below = Math.max(below, recordings.get(i).bytesBelowHeap());
    }
    TimedHeap heap =
        new TimedHeap(
            new TimedHeap.Setup(replayMemory.memory(), largest, aligned, overread, below));
    List<Timed> timed = new ArrayList<>();
    for (int i = 0; i < traces.size(); i++) {
      int index = i;
      Runnable onStart =
          () -> {
            timing = index;
            watchdog.enter(Stage.TIMING, index);
          };
      TraceResult result = results.get(i);
      timed.add(
          new TimedTrace(
              heap,
              replayMemory,
              plain,
              traces.get(i),
              recordings.get(i),
              result.steps(),
              result.heapBytes(),
              onStart));
    }
    return timed;
  }

  private void time(List<Timed> timed, Watchdog watchdog) {
    Meter.reset();
    Rounds rounds = new Rounds(timed, replayMemory.conditions().timingSeconds());
    try {
      rounds.warmUp();
      watchdog.enter(Stage.WAITING, 0);
      parent.send(new Reply.ReadyToTime());
      parent.receive();
      Rounds.Times times = rounds.measure();
      if (times.machineWasBusy()) {
        parent.send(new Reply.Warned(BUSY_MACHINE));
      }
      List<Sample> samples = times.samples();
      for (int i = 0; i < samples.size(); i++) {
        Sample sample = samples.get(i);
        parent.send(new Reply.Outcome(i, results.get(i).timed(sample.secs(), sample.ops())));
      }
    } catch (FaultException e) {
      parent.send(new Reply.Outcome(timing, results.get(timing).failing(e.fault())));
    }
  }
}
