package malloclab.grader.model.submission;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** The rules for choosing between files that could each be the allocator, in any language. */
public final class Candidates {
  private static final Set<String> SPARE_FOLDERS =
      Set.of("old", "backup", "backups", "bak", "target", "build", "out", "bin");

  private Candidates() {}

  /** Those that pass a test, or all of them if none does. */
  public static List<SourceFile> prefer(List<SourceFile> files, Predicate<SourceFile> better) {
    List<SourceFile> preferred = files.stream().filter(better).toList();
    return preferred.isEmpty() ? files : preferred;
  }

  /** Those at a usual path, counted from the folder that holds them all. */
  public static List<SourceFile> preferUsualPath(List<SourceFile> files, Language language) {
    String root = sharedFolder(files);
    List<SourceFile> left = files;
    for (String usual : language.conventions().usualPaths()) {
      left = prefer(left, file -> file.path().equals(root + usual));
    }
    return left;
  }

  /** Whether a file is in a folder for old versions, or for a build. */
  public static boolean isSpare(SourceFile file) {
    List<String> parts = List.of(file.path().toLowerCase(Locale.ROOT).split("/"));
    return parts.subList(0, parts.size() - 1).stream().anyMatch(SPARE_FOLDERS::contains);
  }

  private static String sharedFolder(List<SourceFile> files) {
    String shared = files.get(0).folder();
    for (SourceFile file : files) {
      while (!file.path().startsWith(shared)) {
        shared = shared.substring(0, shared.lastIndexOf('/', shared.length() - 2) + 1);
      }
    }
    return shared;
  }
}
