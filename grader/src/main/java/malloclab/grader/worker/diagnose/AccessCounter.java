package malloclab.grader.worker.diagnose;

import malloclab.grader.model.result.AccessKind;
import malloclab.grader.worker.replay.HeapListener;
import malloclab.grader.worker.replay.Observer;
import malloclab.grader.worker.replay.Replay;
import malloclab.grader.worker.runtime.Meter;

/** Numbers accesses, in the same way for every kind of replay that diagnosis makes. */
class AccessCounter implements Observer, HeapListener {
  /** Enough of a call that is known to be endless to show its cycle. */
  private static final long ENDLESS_SAMPLE = 50_000;

  private int serial;
  private int op;
  private int endlessOp = -1;

  /** Is told of one access, and returns the value that a read is to give. */
  long onAccess(Access access) {
    return access.value();
  }

  /** Hears that an operation has ended. */
  void onOperation(Replay replay) {}

  final void cutShort(int knownEndlessOp) {
    endlessOp = knownEndlessOp;
  }

  final int accesses() {
    return serial;
  }

  @Override
  public final void afterOp(Replay replay) {
    onOperation(replay);
    op = replay.op() + 1;
  }

  @Override
  public final boolean hearsReads() {
    return true;
  }

  @Override
  public final long read(int address, int bytes, long value) {
    return count(AccessKind.READ, address, bytes, value);
  }

  @Override
  public final void writing(int address, int bytes, long value) {
    count(AccessKind.WRITE, address, bytes, value);
  }

  @Override
  public final void copying(int to, int from, int bytes) {
    count(AccessKind.COPY, to, bytes, from);
  }

  @Override
  public final void grew(int bytes, boolean granted) {
    count(granted ? AccessKind.SBRK : AccessKind.REFUSED_SBRK, 0, 0, bytes);
  }

  private long count(AccessKind kind, int address, int bytes, long value) {
    if (op == endlessOp) {
      Meter.limit = Math.min(Meter.limit, Meter.work() + ENDLESS_SAMPLE);
    }
    return onAccess(new Access(++serial, op, kind, address, bytes, value));
  }
}
