package malloclab.grader.model.submission;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Separates a student's own files from the files of tools and of this project. */
public final class IgnoredFiles {
  /** A file that only a clone of this project has. */
  private static final String API =
      "src/main/java/malloclab/MmAllocator" + Language.JAVA.conventions().extension();

  private static final List<String> PROJECT_FOLDERS =
      List.of(
          "src/main/java/malloclab/", "src/test/java/malloclab/", "checker/", "grader/", "bench/");

  private IgnoredFiles() {}

  /** Version control, editors' and systems' folders and files, by one name in a path. */
  public static boolean isLitter(String name) {
    return name.startsWith(".") && !name.equals(".") && !name.equals("..")
        || name.equals("__MACOSX")
        || name.equalsIgnoreCase("Thumbs.db")
        || name.equalsIgnoreCase("desktop.ini");
  }

  /**
   * Whether a folder is a module or the build of a clone of this project, and so holds no student's
   * work.
   */
  public static boolean isProjectBuild(Path folder) {
    String name = String.valueOf(folder.getFileName());
    return List.of("build", "checker", "grader").contains(name)
        && Files.exists(folder.resolveSibling(API));
  }

  /** Whether a folder is one of this project's own in a clone, at the top or under {@code src}. */
  static boolean isProjectFolder(Path folder) {
    boolean underSrc =
        List.of("main", "test", "target").contains(String.valueOf(folder.getFileName()));
    return isProjectBuild(folder)
        || underSrc && Files.exists(folder.resolveSibling(API.substring("src/".length())));
  }

  /** Whether a batch wrote this folder. A copy of one may have lost its hidden files. */
  public static boolean isBatchOutput(Path folder) {
    return Files.exists(folder.resolve("batch.log"))
        && Files.isDirectory(folder.resolve("results"));
  }

  /** Drops this project's own sources, wherever the files hold a clone of it. */
  public static List<SourceFile> withoutProject(List<SourceFile> files) {
    List<String> folders = new ArrayList<>();
    for (SourceFile file : files) {
      if (file.path().endsWith(API)) {
        String root = file.path().substring(0, file.path().length() - API.length());
        PROJECT_FOLDERS.forEach(folder -> folders.add(root + folder));
      }
    }
    List<SourceFile> own = new ArrayList<>(files);
    own.removeIf(file -> folders.stream().anyMatch(file.path()::startsWith));
    return own;
  }
}
