package malloclab.grader.cli;

import java.time.Duration;
import malloclab.grader.support.Log;
import org.jspecify.annotations.Nullable;

/** Decides when a {@link Bar} is shown. If the bar fails, the work continues without it. */
final class ProgressMeter implements AutoCloseable {
  private final Log log;
  private final String task;
  private final long total;
  private final Duration delay;
  private final long startedAt = System.nanoTime();
  private @Nullable Bar bar;
  private long furthest;
  private boolean closed;

  /** Work that ends within {@code delayMillis} shows nothing, and loads no library. */
  ProgressMeter(String task, long total, long delayMillis, Log log) {
    this.log = log;
    this.task = task;
    this.total = total;
    this.delay = Duration.ofMillis(delayMillis);
  }

  /** The bar never moves back, though threads report out of order and timing repeats traces. */
  synchronized void reach(long done) {
    if (closed) {
      return;
    }
    furthest = Math.min(total, Math.max(furthest, done));
    Duration elapsed = Duration.ofNanos(System.nanoTime() - startedAt);
    try {
      if (bar != null) {
        bar.stepTo(furthest);
      } else if (elapsed.compareTo(delay) >= 0 && furthest < total) {
        bar = new Bar(task, total, furthest, elapsed);
      }
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      giveUp(e);
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (bar != null) {
        bar.close();
      }
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      giveUp(e);
    }
    bar = null;
    closed = true;
  }

  private void giveUp(Throwable cause) {
    closed = true;
    log.info("progress cannot be shown: " + cause);
  }
}
