package malloclab.grader.worker.timing;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.util.Arrays;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.worker.replay.Progress;
import malloclab.grader.worker.replay.Recording;

/** {@code -l}: times a trace on the C library's malloc. Misuse and writes are left out. */
public final class NativeTrace implements Timed {
  private final Trace trace;
  private final Progress progress;
  private final long[] pointers;

  /** A {@code long} serves as a pointer and a {@code size_t}, which needs a 64-bit JVM. */
  private static final class Libc {
    static {
      Native.register(Libc.class, Platform.C_LIBRARY_NAME);
    }

    static native long malloc(long size);

    static native long calloc(long count, long size);

    static native long realloc(long pointer, long size);

    static native void free(long pointer);
  }

  public NativeTrace(Trace trace, Progress progress) {
    if (Native.POINTER_SIZE != Long.BYTES) {
      throw new UnsatisfiedLinkError("it needs a 64-bit JVM");
    }
    this.trace = trace;
    this.progress = progress;
    this.pointers = new long[trace.slotCount()];
  }

  @Override
  public long cost() {
    return trace.length();
  }

  @Override
  public Sample replay(long allowedNanos) {
    Stopwatch stopwatch = new Stopwatch();
    stopwatch.start();
    int done = 0;
    while (done < trace.length() && (done == 0 || !stopwatch.hasUsed(allowedNanos))) {
      progress.reach(done + 1);
      int checkpoint = Math.min(trace.length(), done + Recording.CHECKPOINT_OPS);
      while (done < checkpoint) {
        perform(done++);
      }
    }
    stopwatch.stop();
    for (long pointer : pointers) {
      if (pointer != 0) {
        Libc.free(pointer);
      }
    }
    Arrays.fill(pointers, 0);
    return stopwatch.sample((double) trace.length() / done, done);
  }

  private void perform(int i) {
    int slot = trace.slots()[i];
    int size = trace.sizes()[i];
    switch (trace.op(i)) {
      case MALLOC -> pointers[slot] = Libc.malloc(size);
      case CALLOC -> pointers[slot] = Libc.calloc(trace.counts()[i], size);
      case REALLOC -> pointers[slot] = Libc.realloc(pointers[slot], size);
      case FREE -> {
        Libc.free(pointers[slot]);
        pointers[slot] = 0;
      }
      default -> {}
    }
  }
}
