package malloclab.grader.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * One run of a command.
 *
 * @param peakMegabytes the most that it and its children held at once, if that was watched
 */
record Measure(double seconds, double peakMegabytes, String out) {
  private static final int POLL_MILLIS = 10;

  static Measure time(List<String> command) {
    return run(command, false);
  }

  /** Watching takes a little of the machine, so short runs are timed without it. */
  static Measure watch(List<String> command) {
    return run(command, true);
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
        peak = Math.max(peak, tree(process.pid()).mapToLong(Measure::residentKilobytes).sum());
        Thread.sleep(System.nanoTime() - start < 3e9 ? POLL_MILLIS : 20 * POLL_MILLIS);
      }
      if (process.waitFor() != 0) {
        throw new IllegalStateException(command + " exited with " + process.exitValue());
      }
      Measure measure =
          new Measure((System.nanoTime() - start) / 1e9, peak * 1024 / 1e6, Files.readString(out));
      Files.delete(out);
      return measure;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Stream<Long> tree(long pid) {
    return Stream.concat(
        Stream.of(pid),
        ProcessHandle.of(pid).stream().flatMap(ProcessHandle::descendants).map(ProcessHandle::pid));
  }

  /** 0 once the process has gone, and on a system with no /proc. */
  private static long residentKilobytes(long pid) {
    try {
      return Files.readAllLines(Path.of("/proc/" + pid + "/status")).stream()
          .filter(line -> line.startsWith("VmRSS:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }
}
