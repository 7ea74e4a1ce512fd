package malloclab.grader.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import malloclab.grader.testing.Memory;

/**
 * One run of a command.
 *
 * @param peakMegabytes the most that it and its children held at once, if that was watched
 */
record Measure(double seconds, double peakMegabytes, String out, int status) {
  private static final int POLL_MILLIS = 10;

  static Measure time(List<String> command) {
    return succeeded(command, run(command, false));
  }

  /** For a command that may fail. */
  static Measure attempt(List<String> command) {
    return run(command, false);
  }

  /** Watching takes a little of the machine, so short runs are timed without it. */
  static Measure watch(List<String> command) {
    return succeeded(command, run(command, true));
  }

  private static Measure succeeded(List<String> command, Measure run) {
    if (run.status != 0) {
      throw new IllegalStateException(command + " exited with " + run.status);
    }
    return run;
  }

  private static Measure run(List<String> command, boolean watched) {
    try {
      Path out = Files.createTempFile("bench", ".out");
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command)
              .redirectOutput(out.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      long peak = 0;
      while (watched && process.isAlive()) {
        peak = Math.max(peak, Memory.residentKilobytes(process.toHandle()));
        Thread.sleep(System.nanoTime() - start < 3e9 ? POLL_MILLIS : 20 * POLL_MILLIS);
      }
      int status = process.waitFor();
      Measure measure =
          new Measure(
              (System.nanoTime() - start) / 1e9, peak * 1024 / 1e6, Files.readString(out), status);
      Files.delete(out);
      return measure;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
