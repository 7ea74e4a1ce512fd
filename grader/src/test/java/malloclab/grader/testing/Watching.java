package malloclab.grader.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A running {@code ./grade --watch}, with its two outputs joined. */
public final class Watching implements AutoCloseable {
  private static final String WAITING = "Waiting for the next save";

  private final Process process;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

  public Watching(Path folder, List<String> command) {
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
      builder.environment().put("SHELL", "/bin/sh");
      process = builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    BufferedReader output = process.inputReader(UTF_8);
    Thread reader =
        new Thread(
            () -> {
              try {
                output.lines().forEach(lines::add);
              } catch (UncheckedIOException e) {
                lines.add("(the output was closed)");
              }
            });
    reader.setDaemon(true);
    reader.start();
  }

  public Process process() {
    return process;
  }

  /** All that it prints until it waits again. */
  public String nextRun() {
    return until(WAITING);
  }

  /** All that it prints up to a line with this text. */
  public String until(String text) {
    StringBuilder printed = new StringBuilder();
    try {
      for (String line = ""; !line.contains(text); ) {
        line = lines.poll(3, TimeUnit.MINUTES);
        if (line == null) {
          throw new AssertionError("it stopped after printing:\n" + printed);
        }
        printed.append(line).append('\n');
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    return printed.toString();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
