package malloclab.grader.diagnose;

import static malloclab.grader.text.Text.hex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import malloclab.grader.diagnose.StructureWatch.Merge;
import malloclab.grader.diagnose.Watch.Doubt;
import malloclab.grader.diagnose.Watch.Suspect;
import malloclab.grader.result.Fault;
import malloclab.grader.result.Fault.Mark;
import malloclab.grader.result.Fault.Place;
import malloclab.grader.result.FaultKind;
import malloclab.grader.trace.Trace;

/**
 * Finds the first suspect read that mattered. Many are harmless, such as a footer read and then
 * ignored, so each is put to the test: if giving it another value changes nothing, it is innocent.
 */
final class BadReads {
  /** Past this much work, suspects in the failing call are taken on trust. */
  private static final long MOST_WORK = 150_000_000;

  private final Trace trace;
  private final Fault fault;
  private final Watch watch;
  private final Reruns reruns;

  BadReads(Trace trace, Fault fault, Watch watch, Reruns reruns) {
    this.trace = trace;
    this.fault = fault;
    this.watch = watch;
    this.reruns = reruns;
  }

  /** Only reads before access number {@code before} are of interest. */
  Optional<Clue> clue(Doubt doubt, int before) {
    List<Suspect> suspects =
        watch.suspects(doubt).stream().filter(suspect -> suspect.read().serial() < before).toList();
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
    AccessCounter tamperer =
        new AccessCounter() {
          private int next;

          @Override
          long onAccess(Access access) {
            boolean due =
                next < suspects.size() && suspects.get(next).read().serial() == access.serial();
            return due ? otherValue(suspects.get(next++).doubt(), access.value()) : access.value();
          }
        };
    return !reruns.isSameFault(reruns.run(tamperer, fault.op()))
        || fault.kind() != FaultKind.ENDLESS && tamperer.accesses() != watch.accesses();
  }

  private static long otherValue(Doubt doubt, long value) {
    return doubt == Doubt.NEVER_WRITTEN ? 0 : ~value;
  }

  private Optional<Clue> explain(Suspect suspect) {
    Access read = suspect.read();
    Scene scene = reruns.scene(read.serial(), read.op(), 0);
    if (scene == null) {
      return Optional.empty();
    }
    List<String> notes = new ArrayList<>();
    List<Mark> marks = new ArrayList<>(List.of(new Mark(read.address(), read.bytes(), "bad read")));
    notes.add(scene.where() + ", " + describe(suspect, scene));
    Merge merge = suspect.merge();
    if (merge != null) {
      notes.add(describe(merge));
      marks.add(new Mark(merge.swallowed().start(), merge.swallowed().size(), "merged away"));
      marks.add(new Mark(merge.into().start(), merge.into().size(), "merged block"));
    }
    if (merge != null && suspect.doubt() == Doubt.DANGLING_LINK) {
      Scene merging = merge.write() > 0 ? reruns.scene(merge.write(), merge.op(), 0) : null;
      notes.add("that operation left it on its free list");
      return Optional.of(
          new Clue(merging == null ? scene : merging, notes, advice(suspect), marks));
    }
    Scene writer = suspect.writer() > 0 ? reruns.scene(suspect.writer(), read.op(), 0) : null;
    if (writer != null) {
      notes.add("that header was last written at " + writer.where());
    }
    return Optional.of(new Clue(scene, notes, advice(suspect), marks));
  }

  private static String describe(Suspect suspect, Scene scene) {
    Access read = suspect.read();
    String address = hex(read.address());
    return switch (suspect.doubt()) {
      case DANGLING_LINK ->
          "followed a link to " + hex((int) read.value()) + ", where no block starts";
      case STALE_HEADER -> "read a stale header at " + address + ", which holds " + read.value();
      case LIVE_PAYLOAD -> "read metadata from inside a live payload: " + scene.location();
      case NEVER_WRITTEN ->
          "read "
              + hex((int) read.value())
              + " from "
              + address
              + ", memory that was never written"
              + (suspect.writer() == Provenance.PROGRAM
                  ? " by the allocator: it held a freed block's data"
                  : "")
              + " ("
              + scene.location()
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
    return suspect.doubt() == Doubt.LIVE_PAYLOAD
        ? "a payload holds the program's data; a block's size and allocated bit are in its header, before the payload"
        : "heap memory starts as junk, not zeros: set every list head in init, and every link when a block is freed";
  }
}
