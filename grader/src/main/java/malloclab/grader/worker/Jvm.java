package malloclab.grader.worker;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import malloclab.grader.text.Installation;

/** The kinds of child JVM, and the flags that suit each. */
public enum Jvm {
  /** javac is too much code for the optimising compiler to repay, even over a batch. */
  COMPILER("-XX:TieredStopAtLevel=1", "-Xmn24m", "-Xms48m"),

  WORKER(
      "-Xmn8m",
      "-Xms64m",
      // Every exception needs its stack, however often it is thrown.
      "-XX:-OmitStackTraceInFastThrow",
      "-XX:CompileCommand=quiet",
      // Waiting for the timed loop's compilation is how timing knows that it has happened.
      "-XX:CompileCommand=BackgroundCompilation,malloclab.grader.timing.TimedLoop::run,false"),

  NATIVE("--enable-native-access=ALL-UNNAMED", "-Djna.tmpdir=.");

  /** The class-data archive's name in the cache. The launcher knows it too. */
  public static final String ARCHIVE = "classes.jsa";

  /** Set while the archive is being made: a folder in which each JVM lists the classes it loads. */
  public static final String CLASS_LISTS = "malloclab.classLists";

  private static final List<String> COMMON =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:+DisableAttachMechanism",
          // The JVM's own warnings would otherwise go to standard output, which carries results.
          "-Xlog:disable",
          "-XX:+DisplayVMOutputToStderr",
          "-XX:+SuppressFatalErrorMessage",
          "-XX:-CreateCoredumpOnCrash",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:ArchiveRelocationMode=0",
          // Reflection would otherwise generate classes, which costs more than a run repays.
          "-Dsun.reflect.inflationThreshold=2147483647",
          "-Djdk.reflect.useNativeAccessorOnly=true",
          "-Duser.language=en",
          "-Duser.country=US",
          "-Dfile.encoding=UTF-8");

  private final List<String> flags;

  Jvm(String... flags) {
    this.flags = List.of(flags);
  }

  /** The java that runs this program. */
  public static String executable() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  public static String classPath() {
    List<String> entries = new ArrayList<>();
    for (Path entry : Installation.classPath()) {
      entries.add(entry.toString());
    }
    return String.join(File.pathSeparator, entries);
  }

  List<String> command(long maxHeapBytes) {
    List<String> command = new ArrayList<>(List.of(executable()));
    command.addAll(COMMON);
    command.addAll(flags);
    command.add("-Xmx" + (maxHeapBytes >> 20) + "m");
    if (this == WORKER && File.separatorChar == '/') {
      command.add("-XX:+UseTransparentHugePages");
    }
    String lists = System.getProperty(CLASS_LISTS);
    Optional<Path> cache = Installation.cache();
    if (lists != null) {
      command.add("-XX:DumpLoadedClassList=" + Path.of(lists, name() + System.nanoTime()));
    } else if (cache.isPresent() && Files.exists(cache.get().resolve(ARCHIVE))) {
      command.add("-XX:SharedArchiveFile=" + cache.get().resolve(ARCHIVE));
    }
    command.addAll(List.of("-cp", classPath(), ChildMain.class.getName()));
    return command;
  }
}
