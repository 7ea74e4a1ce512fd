package malloclab.grader.cli;

import java.util.Optional;

/**
 * This JVM's side of the agreement with the launcher. A JVM that fails exits with 1, which here
 * would mean that the allocator failed. So the launcher waits for the JVM, and believes only an
 * exit code that has its base added. In return the JVM stops when the launcher is killed.
 */
final class LauncherLink extends Thread {
  private static final int POLL_MILLIS = 50;

  private final long launcher;

  private LauncherLink(long launcher) {
    super("launcher link");
    this.launcher = launcher;
    setDaemon(true);
  }

  /** Makes this JVM stop soon after its launcher, if it has one. */
  static void watch() {
    Long launcher = Long.getLong("malloclab.launcher");
    if (launcher != null) {
      new LauncherLink(launcher).start();
    }
  }

  static void exit(int status) {
    Runtime.getRuntime().halt(Integer.getInteger("malloclab.exitBase", 0) + status);
  }

  @Override
  public void run() {
    try {
      do {
        Thread.sleep(POLL_MILLIS);
      } while (!launcherHasGone());
      exit(Exit.GRADER_FAULT);
    } catch (InterruptedException e) {
      interrupt();
    }
  }

  private boolean launcherHasGone() {
    try {
      Optional<ProcessHandle> ancestor = ProcessHandle.current().parent();
      while (ancestor.isPresent() && ancestor.get().pid() != launcher) {
        ancestor = ancestor.get().parent();
      }
      return ancestor.isEmpty() && canSeeProcesses();
    } catch (OutOfMemoryError e) {
      // The thread that filled the memory reports it.
      return false;
    }
  }

  /** False without /proc, and on Windows, where a shell has process numbers of its own. */
  private static boolean canSeeProcesses() {
    return ProcessHandle.current().info().command().orElse("").endsWith("/java");
  }
}
