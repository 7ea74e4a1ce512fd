package malloclab.grader.worker.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import malloclab.ArrayHeap;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.Frame;
import malloclab.grader.model.result.Warning;
import malloclab.grader.model.result.WarningKind;
import malloclab.grader.support.Text;
import malloclab.grader.worker.runtime.PastBreak;

/** The reads past the break in one replay, where the lab allows them. */
public final class Overreads implements BiPredicate<Integer, Integer> {
  /** A stack trace is slow to take, and a faulty loop may read past the break millions of times. */
  private static final int MOST_LOCATED = 20;

  private final Replay replay;
  private final boolean areAllowed;
  private final List<Warning> warnings = new ArrayList<>();
  private int reach;

  Overreads(Replay replay, boolean areAllowed) {
    this.replay = replay;
    this.areAllowed = areAllowed;
  }

  /** One for each of the first few reads. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The offset in the heap at which the furthest one ended, or 0. */
  public int reach() {
    return reach;
  }

  /** Whether a read that is not inside the heap may go on. If so, it is noted. */
  @Override
  public boolean test(Integer address, Integer bytes) {
    ArrayHeap memory = replay.memory();
    if (!areAllowed
        || !PastBreak.isReached(memory, address, bytes, replay.conditions().heapLimit())) {
      return false;
    }
    int end = address + bytes - ArrayHeap.BASE;
    reach = Math.max(reach, end);
    if (warnings.size() < MOST_LOCATED && replay.standIn() == null) {
      List<Frame> stack = replay.program().ownFrames(new Throwable().getStackTrace());
      String who = stack.isEmpty() ? replay.call() : stack.get(0).withFunction();
      warnings.add(
          new Warning(
              WarningKind.OVERREAD,
              who
                  + " read "
                  + Text.count(bytes, "byte")
                  + " at "
                  + Text.hex(address)
                  + ", which ends "
                  + Text.count(end - memory.size(), "byte")
                  + " past the end of the heap (the break), during "
                  + Fault.Place.of(replay.trace(), replay.op())
                  + ". This lab allows that, but on a real machine it can crash",
              stack));
    }
    return true;
  }
}
