package malloclab.grader.worker.diagnose;

import static malloclab.grader.support.Text.hex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.Fault.Place;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Region;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.worker.diagnose.StructureTracker.Merge;
import malloclab.grader.worker.diagnose.SuspectReadFinder.Suspect;
import malloclab.grader.worker.diagnose.SuspectReadFinder.Suspicion;

/**
 * Finds the first suspect read that mattered. Many are harmless, such as a footer read and then
 * ignored, so each is put to the test: if giving it another value changes nothing, it is innocent.
 */
final class BadReads {
  /** Past this much work, suspects in the failing call are taken on trust. */
  private static final long MOST_WORK = 150_000_000;

  private final Trace trace;
  private final Fault fault;
  private final SuspectReadFinder finder;
  private final Reruns reruns;

  BadReads(Trace trace, Fault fault, SuspectReadFinder finder, Reruns reruns) {
    this.trace = trace;
    this.fault = fault;
    this.finder = finder;
    this.reruns = reruns;
  }

  /** Only reads before access number {@code before} are of interest. */
  Optional<Clue> clue(Suspicion suspicion, int before) {
    List<Suspect> suspects =
        finder.suspects(suspicion).stream()
            .filter(suspect -> suspect.read().serial() < before)
            .toList();
    return firstThatMatters(suspects).flatMap(this::explain);
  }

  private Optional<Suspect> firstThatMatters(List<Suspect> suspects) {
    if (reruns.work() > MOST_WORK) {
      return suspects.stream().filter(suspect -> suspect.read().op() == fault.op()).findFirst();
    }
    if (suspects.isEmpty() || !matters(suspects)) {
      return Optional.empty();
    }
    int innocent = 0;
    int guilty = suspects.size();
    while (guilty - innocent > 1 && reruns.work() <= MOST_WORK) {
      // The first is very often the one, so it is tried before halving.
      int count = innocent == 0 ? 1 : (innocent + guilty) / 2;
      if (matters(suspects.subList(0, count))) {
        guilty = count;
      } else {
        innocent = count;
      }
    }
    return Optional.of(suspects.get(guilty - 1));
  }

  private boolean matters(List<Suspect> suspects) {
    AccessCounter changer =
        new AccessCounter() {
          private int next;

          @Override
          long onAccess(Access access) {
            boolean due =
                next < suspects.size() && suspects.get(next).read().serial() == access.serial();
            return due
                ? otherValue(suspects.get(next++).suspicion(), access.value())
                : access.value();
          }
        };
    return !reruns.isSameFault(reruns.run(changer, fault.op()))
        || fault.kind() != FaultKind.ENDLESS && changer.accesses() != finder.accesses();
  }

  private static long otherValue(Suspicion suspicion, long value) {
    return suspicion == Suspicion.NEVER_WRITTEN ? 0 : ~value;
  }

  private Optional<Clue> explain(Suspect suspect) {
    Access read = suspect.read();
    AccessContext context = reruns.context(read.serial(), read.op(), 0);
    if (context == null) {
      return Optional.empty();
    }
    List<String> notes = new ArrayList<>();
    List<Region> regions =
        new ArrayList<>(List.of(new Region(read.address(), read.bytes(), Region.Role.BAD_READ)));
    notes.add(context.where() + ", " + describe(suspect, context));
    Merge merge = suspect.merge();
    if (merge != null) {
      notes.add(describe(merge));
      regions.add(
          new Region(
              merge.swallowed().start(), merge.swallowed().size(), Region.Role.COALESCED_AWAY));
      regions.add(
          new Region(merge.into().start(), merge.into().size(), Region.Role.COALESCED_BLOCK));
    }
    if (merge != null && suspect.suspicion() == Suspicion.DANGLING_LINK) {
      AccessContext merging =
          merge.write() > 0 ? reruns.context(merge.write(), merge.op(), 0) : null;
      notes.add("that operation left it on its free list");
      return Optional.of(
          new Clue(merging == null ? context : merging, notes, advice(suspect), regions));
    }
    AccessContext writer =
        suspect.writer() > 0 ? reruns.context(suspect.writer(), read.op(), 0) : null;
    if (writer != null) {
      notes.add("that header was last written at " + writer.where());
    }
    return Optional.of(new Clue(context, notes, advice(suspect), regions));
  }

  private static String describe(Suspect suspect, AccessContext context) {
    Access read = suspect.read();
    String address = hex(read.address());
    return switch (suspect.suspicion()) {
      case DANGLING_LINK ->
          "followed a link to " + hex((int) read.value()) + ", where no block starts";
      case STALE_HEADER -> "read a stale header at " + address + ", which holds " + read.value();
      case LIVE_PAYLOAD -> "read metadata from inside a live payload: " + context.location();
      case NEVER_WRITTEN ->
          "read "
              + hex((int) read.value())
              + " from "
              + address
              + ", memory that was never written"
              + (suspect.writer() == LastWriters.PROGRAM
                  ? " by the allocator: it held a freed block's data"
                  : "")
              + " ("
              + context.location()
              + ")";
    };
  }

  private String describe(Merge merge) {
    Place place = Place.of(trace, merge.op());
    return "that was block "
        + hex(merge.swallowed().address())
        + " ("
        + merge.swallowed().size()
        + " bytes) until "
        + place
        + " ("
        + place.operation()
        + ", operation "
        + place.op()
        + ") merged it into block "
        + hex(merge.into().address())
        + " ("
        + merge.into().size()
        + " bytes)";
  }

  private static String advice(Suspect suspect) {
    if (suspect.merge() != null) {
      return "after a merge nothing may point at the block that was swallowed: move a next-fit pointer to the merged block, and take the old one off its free list";
    }
    return suspect.suspicion() == Suspicion.LIVE_PAYLOAD
        ? "a payload holds the program's data; a block's size and allocated bit are in its header, before the payload"
        : "heap memory starts as junk, not zeros: set every list head in init, and every link when a block is freed";
  }
}
