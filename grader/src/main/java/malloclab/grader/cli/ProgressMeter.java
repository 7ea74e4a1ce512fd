package malloclab.grader.cli;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar with the time left, on standard error. Off a terminal it is an occasional line.
 */
final class ProgressMeter implements AutoCloseable {
  private static final int WIDTH = 78;
  private static final int TERMINAL_MILLIS = 250;
  private static final int LOG_MILLIS = 5000;

  private final String task;
  private final long total;
  private final long showAt;
  private @Nullable ProgressBar bar;

  /** Work that ends within {@code delayMillis} shows nothing, and loads no library. */
  ProgressMeter(String task, long total, long delayMillis) {
    this.task = task;
    this.total = total;
    this.showAt = System.nanoTime() + delayMillis * 1_000_000;
  }

  synchronized void reach(long done) {
    if (bar == null && System.nanoTime() >= showAt && done < total) {
      bar = Bars.start(task, total, done);
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      Terminal.ERR.print(Terminal.showsProgressBar() ? "\r" + " ".repeat(WIDTH) + "\r" : "");
      bar = null;
    }
  }

  private static final class Bars {
    static ProgressBar start(String task, long total, long done) {
      boolean terminal = Terminal.showsProgressBar();
      return new ProgressBarBuilder()
          .setTaskName(task)
          .setInitialMax(total)
          .startsFrom(done, Duration.ZERO)
          .setStyle(ProgressBarStyle.ASCII)
          .setUpdateIntervalMillis(terminal ? TERMINAL_MILLIS : LOG_MILLIS)
          .setConsumer(
              new DelegatingProgressBarConsumer(
                  line -> Terminal.ERR.print(terminal ? "\r" + line : line + "\n"), WIDTH))
          .build();
    }
  }
}
