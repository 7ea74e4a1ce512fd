package malloclab.grader.worker.timing;

import java.io.File;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;

/** How long this thread has really run. Unlike elapsed time, other programs cannot add to it. */
final class ProcessorTime {
  /** A smaller gap between the two clocks means nothing. Windows counts in ticks of 16 ms. */
  static final long RESOLUTION_NANOS = File.separatorChar == '/' ? 2_000_000 : 32_000_000;

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final boolean SUPPORTED = THREADS.isCurrentThreadCpuTimeSupported();

  private static final List<GarbageCollectorMXBean> COLLECTORS =
      ManagementFactory.getGarbageCollectorMXBeans();

  private ProcessorTime() {}

  static long nanos() {
    return SUPPORTED ? THREADS.getCurrentThreadCpuTime() : System.nanoTime();
  }

  /** The garbage collector has a thread of its own, but its work is the allocator's. */
  static long collectorNanos() {
    long millis = 0;
    for (GarbageCollectorMXBean collector : COLLECTORS) {
      millis += Math.max(0, collector.getCollectionTime());
    }
    return millis * 1_000_000;
  }
}
