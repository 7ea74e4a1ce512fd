package malloclab.grader.worker.diagnose;

import static malloclab.grader.support.Text.count;
import static malloclab.grader.support.Text.hex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import malloclab.MmAllocator;
import malloclab.checker.Finding;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.Fault.Place;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Region;
import malloclab.grader.model.submission.Hint;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.worker.diagnose.StructureTracker.CheckFailure;
import malloclab.grader.worker.diagnose.SuspectReadFinder.Suspicion;
import malloclab.grader.worker.observe.DebugCheck;
import malloclab.grader.worker.replay.ReplayMemory;
import malloclab.grader.worker.runtime.LoadedProgram;

/** Gathers the clues to a run's faults, and blames each fault on the earliest. */
public final class Diagnosis {
  /** After this many steps of work, further faults of a run are reported without a cause. */
  private static final long MOST_WORK = 100_000_000;

  /** Serial numbers are ints, and watching costs some 20 ns a step. */
  private static final long MOST_STEPS_WATCHED = 400_000_000;

  /** Faults that are their own explanation. */
  private static final Set<FaultKind> PLAIN =
      EnumSet.of(FaultKind.RULE, FaultKind.NOT_REFUSED, FaultKind.WRONG_BLOCK);

  /** For these faults the student needs the line of the fault, and not an earlier cause. */
  private static final Set<FaultKind> KEEP_STACK =
      EnumSet.of(FaultKind.ENDLESS, FaultKind.EXCEPTION);

  private final ReplayMemory replayMemory;
  private final LoadedProgram program;
  private final boolean debug;
  private long work;

  public Diagnosis(ReplayMemory replayMemory, LoadedProgram program, boolean debug) {
    this.replayMemory = replayMemory;
    this.program = program;
    this.debug = debug;
  }

  /**
   * The fault with its cause.
   *
   * @param steps how many the trace took to fail
   * @param earlier the traces that ran before it on the same static fields
   */
  public Fault explain(Trace trace, Fault fault, long steps, List<Trace> earlier) {
    if (PLAIN.contains(fault.kind()) || work > MOST_WORK || steps > MOST_STEPS_WATCHED) {
      return fault;
    }
    Reruns reruns = new Reruns(replayMemory, program, trace, fault, debug);
    Fault explained = reruns.calibrate(earlier) ? investigate(trace, fault, reruns) : fault;
    work += reruns.work();
    return reruns.needsHistory()
        ? explained.afterEarlierTraces().helping(program.word(Hint.RESET_GLOBALS))
        : explained;
  }

  private Fault investigate(Trace trace, Fault fault, Reruns reruns) {
    SuspectReadFinder finder = new SuspectReadFinder(replayMemory, trace, fault.op());
    if (!reruns.isSameFault(reruns.run(finder, fault.op()))) {
      return fault;
    }
    work += finder.structure().blocksChecked();
    List<Clue> clues = new ArrayList<>();
    structureClue(trace, fault, finder.structure(), reruns)
        .or(() -> footerClue(fault, finder, reruns))
        .ifPresent(clues::add);
    // Once the structure is broken, reading a wrong value is only a symptom.
    int broken = clues.isEmpty() ? Integer.MAX_VALUE : clues.get(0).serial();
    clues.addAll(badReads(new BadReads(trace, fault, finder, reruns), broken));
    Optional<Clue> direct = new LastCall(fault, finder.lastAccesses(), reruns).clue();
    return assemble(fault, direct, clues);
  }

  private static List<Clue> badReads(BadReads reads, int broken) {
    List<Clue> clues = new ArrayList<>();
    reads.clue(Suspicion.DANGLING_LINK, broken).ifPresent(clues::add);
    reads.clue(Suspicion.STALE_HEADER, broken).ifPresent(clues::add);
    int before = clues.stream().mapToInt(Clue::serial).min().orElse(broken);
    Optional<Clue> payload = reads.clue(Suspicion.LIVE_PAYLOAD, before);
    payload.ifPresent(clues::add);
    // Code that reads from the wrong place finds junk as often as payload, and that is one mistake.
    reads
        .clue(Suspicion.NEVER_WRITTEN, payload.map(Clue::serial).orElse(before))
        .filter(junk -> payload.isEmpty() || !junk.line().equals(payload.get().line()))
        .ifPresent(clues::add);
    return clues;
  }

  private Optional<Clue> structureClue(
      Trace trace, Fault fault, StructureTracker structure, Reruns reruns) {
    boolean unmergedMatters =
        fault.kind() == FaultKind.OUT_OF_MEMORY || fault.finding() == Finding.Kind.UNCOALESCED;
    CheckFailure checkFailure =
        structure.checkFailure() == null && unmergedMatters
            ? structure.unmerged()
            : structure.checkFailure();
    if (checkFailure == null || DebugCheck.isBadPrologueAddress(checkFailure.finding())) {
      return Optional.empty();
    }
    List<String> notes = new ArrayList<>();
    Place place = Place.of(trace, checkFailure.op());
    String when =
        place.op() == 0
            ? "init"
            : place + " (" + place.operation() + ", operation " + place.op() + ")";
    if (fault.kind() != FaultKind.HEAP_CHECK) {
      String assuming = checkFailure.guessed() ? ", which assumes the textbook's layout," : "";
      notes.add(
          "mm_check"
              + assuming
              + " first fails after "
              + when
              + ": "
              + checkFailure.finding().message());
    }
    AccessContext write =
        checkFailure.write() == 0
            ? null
            : reruns.context(checkFailure.write(), checkFailure.op(), 0);
    if (checkFailure.overrun()) {
      notes.add(
          "the payload that "
              + when
              + " returned covers that header or footer, so its block is too small");
      return Optional.of(
          new Clue(
              write,
              notes,
              "The block size includes the header and footer. Check that the size, minus those, is at least the request.",
              List.of()));
    }
    if (write != null) {
      notes.add(describe(write, checkFailure.missed()));
    }
    Finding.Kind kind = checkFailure.finding().kind();
    boolean footer = checkFailure.missed() != MmAllocator.NULL && kind != Finding.Kind.EPILOGUE;
    return Optional.of(
        new Clue(
            write, notes, advice(footer ? Finding.Kind.HEADER_FOOTER : kind, fault), List.of()));
  }

  /** The failing call does not return, so mm_check cannot check what it did. */
  private Optional<Clue> footerClue(Fault fault, SuspectReadFinder finder, Reruns reruns) {
    StructureTracker.Miss miss = finder.structure().misplacedFooter(finder.lastAccesses());
    AccessContext write =
        miss == null ? null : reruns.context(miss.write().serial(), miss.write().op(), 0);
    return miss == null || write == null
        ? Optional.empty()
        : Optional.of(
            Clue.blaming(
                write, advice(Finding.Kind.HEADER_FOOTER, fault), describe(write, miss.place())));
  }

  /**
   * Empty if the symptom's own hint says more. A finding's hint is about the invariant in its
   * headline. A size that is not aligned also moves the footer.
   */
  private String advice(Finding.Kind kind, Fault symptom) {
    return symptom.kind() == FaultKind.HEAP_CHECK
            || symptom.kind() == FaultKind.MISALIGNED && kind == Finding.Kind.HEADER_FOOTER
        ? ""
        : DebugCheck.advice(kind, program);
  }

  private static String describe(AccessContext write, int missed) {
    Access access = write.access();
    String what =
        access.kind() == AccessKind.COPY
            ? "a copy of " + count(access.bytes(), "byte")
            : access.describeValue();
    String note =
        write.where()
            + ", wrote "
            + what
            + " to "
            + hex(access.address())
            + ", "
            + write.location();
    int miss = access.address() - missed;
    return missed == MmAllocator.NULL
        ? note
        : note
            + "; this word should be at "
            + hex(missed)
            + ", "
            + count(Math.abs(miss), "byte")
            + (miss > 0 ? " earlier" : " later");
  }

  private static Fault assemble(Fault symptom, Optional<Clue> direct, List<Clue> causes) {
    causes.sort(Comparator.comparingInt(Clue::serial));
    List<Clue> all = new ArrayList<>(causes);
    direct
        .filter(clue -> causes.isEmpty() || !isBadPointer(symptom))
        .ifPresent(clue -> all.add(0, clue));
    Fault fault = direct.map(clue -> blame(symptom, clue)).orElse(symptom);
    // A damaged payload is itself a bad access. Other symptoms only follow from one, so any cause
    // is preferred to them.
    int shown =
        symptom.kind() == FaultKind.PAYLOAD_DAMAGED
            ? direct.map(Clue::serial).orElse(Integer.MAX_VALUE)
            : Integer.MAX_VALUE;
    Clue cause = causes.isEmpty() || causes.get(0).serial() > shown ? null : causes.get(0);
    Fault blamed = cause == null ? fault : blame(fault, cause);
    if (!fault.stack().isEmpty() && !blamed.stack().get(0).equals(fault.stack().get(0))) {
      blamed =
          blamed.noting(
              "the error was detected at " + fault.stack().get(0) + ". Its cause is earlier");
    }
    for (Clue clue : all) {
      for (String note : clue.notes()) {
        blamed = blamed.noting(note);
      }
      for (Region mark : clue.regions()) {
        blamed = blamed.marking(mark.address(), mark.bytes(), mark.role());
      }
    }
    return blamed;
  }

  private static boolean isBadPointer(Fault fault) {
    return EnumSet.of(FaultKind.OVERLAP, FaultKind.MISALIGNED, FaultKind.OUTSIDE_HEAP)
        .contains(fault.kind());
  }

  private static Fault blame(Fault fault, Clue clue) {
    Fault helped = clue.help().isEmpty() ? fault : fault.helping(clue.help());
    AccessContext context = clue.context();
    if (context == null || context.stack().isEmpty()) {
      return helped;
    }
    Fault pictured = context.picture().isEmpty() ? helped : helped.picturing(context.picture());
    return KEEP_STACK.contains(fault.kind()) ? pictured : pictured.blaming(context.stack());
  }
}
