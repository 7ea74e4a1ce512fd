package malloclab.grader.compile.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import malloclab.grader.model.lab.Setting;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;

/**
 * One run of clang or the linker, with limits on its time, its memory and the size of its files.
 *
 * @param status its exit code, or 128 plus the signal that ended it
 * @param output the start of what it printed
 */
record ConfinedRun(int status, String output) {
  static final int MOST_FILE_BYTES = 32 << 20;

  /** Of addresses. About a quarter is for the compiler's own code. */
  private static final int MOST_MEMORY_KILOBYTES = 1 << 20;

  private static final int MOST_OUTPUT_BYTES = 1 << 16;
  private static final int SIGNALLED = 128;
  private static final int KILLED = SIGNALLED + 9;
  private static final int OUT_OF_TIME = SIGNALLED + 24;
  private static final int FILE_TOO_LARGE = SIGNALLED + 25;

  /** Java cannot set these limits, so a shell does. A system may refuse one: macOS has no -v. */
  private static final String LIMITS =
      "{ ulimit -c 0; ulimit -S -t \"$1\"; ulimit -v \"$2\"; ulimit -f \"$3\"; } 2>/dev/null; shift 3; exec \"$@\"";

  static ConfinedRun of(List<String> command, Path folder, int seconds) throws IOException {
    List<String> line = new ArrayList<>(List.of("/bin/sh", "-c", LIMITS, "sh"));
    for (int limit : List.of(seconds, MOST_MEMORY_KILOBYTES, MOST_FILE_BYTES / 512)) {
      line.add(Integer.toString(limit));
    }
    line.addAll(command);
    ProcessBuilder builder =
        new ProcessBuilder(line).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().keySet().retainAll(Set.of("PATH"));
    Process process = builder.start();
    try (InputStream in = process.getInputStream()) {
      process.getOutputStream().close();
      String output = new String(in.readNBytes(MOST_OUTPUT_BYTES), UTF_8);
      in.transferTo(OutputStream.nullOutputStream());
      return new ConfinedRun(process.waitFor(), output);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    } finally {
      process.destroyForcibly();
    }
  }

  boolean succeeded() {
    return status == 0;
  }

  /** Whether something else stopped it, such as the system when it has no memory left. */
  boolean wasKilled() {
    return status == KILLED;
  }

  /** The fault, if it reached a limit or crashed. */
  Optional<Fault> limitReached() {
    if (status == FILE_TOO_LARGE
        || output.contains("IO failure on output stream: File too large")) {
      // Code cannot grow so large within the other limits.
      return Optional.of(
          Fault.of(
                  FaultKind.RULE,
                  "the globals take over "
                      + (MOST_FILE_BYTES >> 20)
                      + " MiB, which is far over the limit")
              .helping(
                  "Look for a very large global array. Keep that data in the heap, and get room for it with mem_sbrk."));
    }
    String message =
        status == OUT_OF_TIME
            ? "compiling took too long (" + Setting.COMPILE_SECONDS.key() + ")"
            : output.contains("out of memory") || output.contains("bad_alloc")
                ? "the compiler ran out of memory: the code or an array is too large"
                : "the compiler crashed: the code may be too large, or too deeply nested";
    return status > SIGNALLED
        ? Optional.of(Fault.of(FaultKind.COMPILE, message))
        : Optional.empty();
  }
}
