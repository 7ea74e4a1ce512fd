package malloclab.grader.support;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The log. Its library is started only when something is logged, since starting it takes as long as
 * a run. No method here throws, so a log that fails never costs a mark.
 */
public final class Log {
  private boolean verbose;
  private @Nullable Path file;
  private @Nullable Log4j library;
  private boolean startTried;

  /** Lets {@link #info} reach standard error. */
  public synchronized void beVerbose() {
    verbose = true;
  }

  /** Appends every message to a file as well. Call it before anything is logged. */
  public synchronized void keepIn(Path logFile) {
    file = logFile;
  }

  public synchronized void info(String message) {
    if (verbose) {
      show("INFO", message);
    }
    keep("INFO", message);
  }

  public synchronized void warn(String message) {
    show("WARN", message);
    keep("WARN", message);
  }

  /** A fault of the grader, which may take several lines. */
  public synchronized void error(String details) {
    for (String line : details.lines().toList()) {
      show("ERROR", line);
      keep("ERROR", line);
    }
  }

  private void show(String level, String message) {
    try {
      library().show(level, Text.safe(message));
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      System.err.println(Text.left(level, "ERROR".length()) + " " + Text.safe(message));
    }
  }

  private void keep(String level, String message) {
    Path target = file;
    if (target == null) {
      return;
    }
    try {
      library().keep(level, Text.safe(message));
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      file = null;
      show("WARN", target + ": cannot write the log. This does not change any mark");
    }
  }

  private Log4j library() {
    if (library == null) {
      if (startTried) {
        throw new IllegalStateException("Log4j did not start");
      }
      startTried = true;
      library = new Log4j(file);
    }
    return library;
  }
}
