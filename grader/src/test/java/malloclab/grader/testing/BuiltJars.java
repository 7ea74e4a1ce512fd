package malloclab.grader.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import malloclab.grader.pipeline.Jvm;

/**
 * Lets the tests start their child JVMs as the launcher does: from the built jars, with the
 * class-data archive. A child then starts several times faster than from folders of classes.
 */
final class BuiltJars {
  private static final Path BUILD = Checkout.ROOT.resolve("build");

  private BuiltJars() {}

  /** Only make test builds first. In any other run, the jars may be older than the sources. */
  static void useIfFresh() {
    if (!Boolean.getBoolean("malloclab.built")) {
      return;
    }
    try {
      String classPath = classPath();
      System.setProperty("java.class.path", classPath);
      archives().stream()
          .filter(archive -> fits(archive, classPath))
          .findFirst()
          .ifPresent(archive -> System.setProperty("malloclab.archive", archive.toString()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The archive fits only the launcher's order of the jars. */
  private static String classPath() throws IOException {
    Path lib = BUILD.resolve("lib").toRealPath();
    List<String> jars = new ArrayList<>();
    for (String own : List.of("grader", "api", "checker")) {
      jars.add(lib.resolve("malloclab-" + own + ".jar").toString());
    }
    try (Stream<Path> all = Files.list(lib)) {
      jars.addAll(all.map(Path::toString).filter(jar -> !jars.contains(jar)).sorted().toList());
    }
    return String.join(File.pathSeparator, jars);
  }

  /** There is one for each JDK that has run the launcher. */
  private static List<Path> archives() {
    File[] caches = BUILD.resolve("cache").toFile().listFiles();
    return Stream.of(caches == null ? new File[0] : caches)
        .map(cache -> cache.toPath().resolve(Jvm.ARCHIVE))
        .toList();
  }

  private static boolean fits(Path archive, String classPath) {
    String use = "-XX:SharedArchiveFile=" + archive;
    return Run.of(BUILD, Jvm.executable(), "-Xshare:on", use, "-cp", classPath, "-version").status()
        == 0;
  }
}
