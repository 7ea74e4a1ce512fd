package malloclab.grader.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import malloclab.grader.protocol.ParentLink;
import malloclab.grader.protocol.Reply;
import malloclab.grader.protocol.Request;
import malloclab.grader.protocol.Wire;
import malloclab.grader.support.WorkClock;
import org.jspecify.annotations.Nullable;

/** The parent's handle on a child JVM, which has an empty environment and working folder. */
public final class Child implements AutoCloseable {

  private static final int TICK_MILLIS = 100;

  private final Path folder;
  private final Process process;
  private final DataOutputStream out;
  private final DataInputStream in;
  private final long maxHeapBytes;
  private final Thread timer = new Thread(this::enforceDeadline, "child deadline");

  /** The wait that is going on, or null. */
  private volatile @Nullable Wait waiting;

  private volatile boolean timedOut;

  private record Wait(double seconds) {}

  public Child(Jvm jvm, long maxHeapBytes) {
    this.maxHeapBytes = maxHeapBytes;
    String name =
        ParentLink.FOLDER_PREFIX
            + Long.toHexString(System.nanoTime())
            + "-"
            + Integer.toHexString(System.identityHashCode(this));
    // Not createTempDirectory: its secure random generator takes longer to start than the child.
    this.folder = Path.of(System.getProperty("java.io.tmpdir"), name);
    try {
      Files.createDirectory(folder);
      this.process = start(jvm.command(maxHeapBytes), folder.toFile());
    } catch (IOException e) {
      folder.toFile().delete();
      throw new GraderFailure(
          "cannot start a JVM in " + folder + " (" + e + "); check the free disk space and memory");
    }
    this.out = new DataOutputStream(new BufferedOutputStream(process.getOutputStream(), 1 << 16));
    this.in = new DataInputStream(new BufferedInputStream(process.getInputStream(), 1 << 16));
    timer.setDaemon(true);
    timer.start();
  }

  private static Process start(List<String> command, File folder) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder);
    builder.environment().clear();
    if (Jvm.hasLittleAddressSpace()) {
      // The C library otherwise reserves 64 MB of addresses for each thread.
      builder.environment().put("MALLOC_ARENA_MAX", "1");
    }
    String paths = String.join("", command) + folder;
    if (paths.getBytes(UTF_8).length != paths.length()) {
      // With no locale at all, a JVM cannot open a path that is not ASCII.
      for (String variable : List.of("LC_ALL", "LC_CTYPE", "LANG")) {
        String value = System.getenv(variable);
        if (value != null) {
          builder.environment().put(variable, value);
        }
      }
    }
    return builder.start();
  }

  public long maxHeapBytes() {
    return maxHeapBytes;
  }

  public void send(Request request) {
    try {
      Wire.write(out, Request.class, request);
      out.flush();
    } catch (IOException e) {
      throw died();
    }
  }

  /** The next reply. Empty if none came within {@code seconds}, and then the child is dead. */
  public Optional<Reply> receive(double seconds) {
    waiting = new Wait(seconds);
    try {
      Reply reply = Wire.read(in, Reply.class);
      if (reply instanceof Reply.Crashed crashed) {
        throw GraderFailure.unexpected(crashed.details());
      }
      if (reply instanceof Reply.Unable unable) {
        throw GraderFailure.lasting(unable.message());
      }
      return Optional.of(reply);
    } catch (IOException e) {
      if (timedOut) {
        return Optional.empty();
      }
      throw died();
    } finally {
      waiting = null;
    }
  }

  /** Kills the child without waiting for it, so that several can go at once. */
  public void kill() {
    process.toHandle().destroyForcibly();
    timer.interrupt();
  }

  @Override
  public void close() {
    kill();
    awaitExit();
    // Closes the pipes.
    process.destroy();
    File[] left = folder.toFile().listFiles();
    for (File file : left == null ? new File[0] : left) {
      file.delete();
    }
    folder.toFile().delete();
  }

  private void enforceDeadline() {
    try {
      Wait timed = null;
      WorkClock clock = new WorkClock(process.toHandle());
      double spent = 0;
      while (timed == null || spent < timed.seconds()) {
        Thread.sleep(TICK_MILLIS);
        Wait current = waiting;
        if (current != timed) {
          timed = current;
          clock = new WorkClock(process.toHandle());
          spent = 0;
        } else if (timed != null) {
          spent += clock.tick(TICK_MILLIS / 1000.0);
        }
      }
      timedOut = true;
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      kill();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private int awaitExit() {
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return -1;
    }
  }

  private GraderFailure died() {
    kill();
    int status = awaitExit();
    String said;
    try {
      said = new String(process.getErrorStream().readNBytes(4096), UTF_8).strip();
    } catch (IOException e) {
      said = "";
    }
    // Under ulimit -v, a larger limits.memory would leave even less for the rest of the JVM.
    String what =
        status == ParentLink.OUT_OF_MEMORY && !Jvm.hasLittleAddressSpace()
            ? "a child JVM ran out of memory; raise limits.memory, or use smaller traces"
            : "a child JVM stopped with status "
                + status
                + ", perhaps for lack of memory; "
                + GraderFailure.MEMORY_ADVICE;
    return new GraderFailure(what, said);
  }
}
