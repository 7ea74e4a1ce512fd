package malloclab.grader.support;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where this copy of the program lives, and which version it is. */
public final class Installation {
  /** The package that holds all of the grader's areas. */
  public static final String ROOT_PACKAGE =
      Installation.class
          .getPackageName()
          .substring(0, Installation.class.getPackageName().lastIndexOf('.'));

  private Installation() {}

  public static String version() {
    return Resources.text("version.txt").strip();
  }

  /** The version and a digest of the code, which tells two builds of one version apart. */
  public static String build() {
    Digest digest = new Digest();
    try {
      for (Path entry : ownClassPath()) {
        digest.add(Files.isDirectory(entry) ? new byte[0] : Files.readAllBytes(entry));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return version() + "+" + digest.hex();
  }

  public static List<Path> classPath() {
    List<Path> entries = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      entries.add(Path.of(entry).toAbsolutePath());
    }
    return entries;
  }

  /** The class path without the libraries. */
  public static List<Path> ownClassPath() {
    List<Path> own = new ArrayList<>();
    for (Path entry : classPath()) {
      if (String.valueOf(entry.getFileName()).startsWith("malloclab-")
          || Files.isDirectory(entry)) {
        own.add(entry);
      }
    }
    return own;
  }

  /** A folder for what can be made again, which the launcher keeps for this build and JDK. */
  public static Optional<Path> cache() {
    String folder = System.getProperty("malloclab.cache", "");
    return folder.isEmpty() ? Optional.empty() : Optional.of(Path.of(folder));
  }

  /** The launcher's folder. */
  public static Path home() {
    return Path.of(System.getProperty("malloclab.home", ""));
  }

  /** The first of these files that is in the current folder, or else in the launcher's folder. */
  public static Optional<Path> nearby(String... names) {
    for (String folder : List.of("", home().toString())) {
      for (String name : names) {
        if (Files.exists(Path.of(folder).resolve(name))) {
          return Optional.of(Path.of(folder).resolve(name));
        }
      }
    }
    return Optional.empty();
  }

  /** How the user runs this program, for the commands that reports suggest. */
  public static String command() {
    return System.getProperty("malloclab.command", "./grade");
  }
}
