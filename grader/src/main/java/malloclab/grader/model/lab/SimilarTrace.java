package malloclab.grader.model.lab;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import malloclab.grader.model.workload.BuiltInSuite;
import malloclab.grader.model.workload.ContractTrace;
import malloclab.grader.support.Installation;
import malloclab.grader.support.Spelling;

/** Finds the trace that was probably meant by a path that names none. */
final class SimilarTrace {
  private static final String EXTENSION = ".rep";

  /** Paths by their names without the extension, which would make all short names look alike. */
  private final Map<String, String> paths = new LinkedHashMap<>();

  private SimilarTrace() {}

  /** The result is a path that {@code -f} accepts. */
  static Optional<String> find(Path missing, BuiltInSuite suite) {
    SimilarTrace known = new SimilarTrace();
    known.addFolder(missing.resolveSibling(""));
    if (missing.getParent() == null) {
      suite.findableNames().forEach(name -> known.paths.putIfAbsent(stem(name), name));
      for (ContractTrace test : ContractTrace.values()) {
        known.paths.putIfAbsent(stem(test.fileName()), test.fileName());
      }
      Installation.nearby("traces").ifPresent(known::addFolder);
    }
    String typed = stem(String.valueOf(missing.getFileName()));
    return Spelling.nearest(typed, known.paths.keySet()).map(known.paths::get);
  }

  private void addFolder(Path folder) {
    File directory = folder.toAbsolutePath().toFile();
    String[] names = directory.list();
    if (names == null) {
      return;
    }
    Arrays.sort(names);
    for (String name : names) {
      if (name.endsWith(EXTENSION) && new File(directory, name).isFile()) {
        paths.putIfAbsent(stem(name), folder.resolve(name).toString());
      }
    }
  }

  private static String stem(String name) {
    return name.endsWith(EXTENSION) ? name.substring(0, name.length() - EXTENSION.length()) : name;
  }
}
