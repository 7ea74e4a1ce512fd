package malloclab.grader.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/**
 * A progress bar with the time left, on standard error. Without a terminal, it prints a line from
 * time to time.
 */
final class Bar {
  private static final int USUAL_COLUMNS = 80;
  private static final int REDRAW_MILLIS = 250;
  private static final Duration BETWEEN_LINES = Duration.ofSeconds(5);

  private final boolean terminal = Terminal.showsProgressBar();
  private final ProgressBar bar;
  private long nextLineAt;
  private boolean closed;

  /** The work began {@code elapsed} ago, and has reached {@code done}. */
  Bar(String task, long total, long done, Duration elapsed) {
    nextLineAt = System.nanoTime() + BETWEEN_LINES.minus(elapsed).toNanos();
    // Some terminals start a new line as soon as the last column is filled.
    int width = Math.min(USUAL_COLUMNS, terminal ? columns() : USUAL_COLUMNS) - 1;
    bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(total)
            .startsFrom(done, elapsed)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(REDRAW_MILLIS)
            .continuousUpdate()
            .setConsumer(new DelegatingProgressBarConsumer(this::show, width))
            .build();
  }

  void stepTo(long done) {
    bar.stepTo(done);
  }

  void close() {
    synchronized (this) {
      closed = true;
      Terminal.RAW_ERR.eraseBar();
    }
    bar.close();
  }

  /** The library calls this on a thread of its own. */
  private synchronized void show(String text) {
    if (closed) {
      return;
    }
    if (terminal) {
      Terminal.RAW_ERR.drawBar(text);
    } else if (System.nanoTime() - nextLineAt >= 0) {
      Terminal.tell(text);
      nextLineAt = System.nanoTime() + BETWEEN_LINES.toNanos();
    }
  }

  /** The library would ask about standard output, which may be a file. */
  private static int columns() {
    ProcessBuilder stty =
        new ProcessBuilder("sh", "-c", "stty size <&2 2>/dev/null").redirectError(Redirect.INHERIT);
    try (InputStream answer = stty.start().getInputStream()) {
      String size = new String(answer.readAllBytes(), UTF_8).strip();
      int columns = Integer.parseInt(size.substring(size.indexOf(' ') + 1));
      return columns > 1 ? columns : USUAL_COLUMNS;
    } catch (IOException | NumberFormatException e) {
      return USUAL_COLUMNS;
    }
  }
}
