package malloclab.grader.submission;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells a student's own files from what tools, and this project, leave around them. */
public final class Clutter {
  /** A file that only a clone of this project has. */
  private static final String API = "src/main/java/malloclab/MmAllocator.java";

  private static final List<String> PROJECT_FOLDERS =
      List.of(
          "src/main/java/malloclab/", "src/test/java/malloclab/", "checker/", "grader/", "bench/");

  private Clutter() {}

  /** Version control, editors' and systems' folders and files, by one name in a path. */
  public static boolean isLitter(String name) {
    return name.startsWith(".") && !name.equals(".") && !name.equals("..")
        || name.equals("__MACOSX")
        || name.equalsIgnoreCase("Thumbs.db")
        || name.equalsIgnoreCase("desktop.ini");
  }

  /** Includes the {@code .txt} that a mail filter or an editor adds. */
  public static boolean isJava(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(".java") || lower.endsWith(".java.txt");
  }

  /** For a file whose name says nothing. It need not compile, since its errors are feedback too. */
  public static boolean looksLikeJava(SourceFile file) {
    String text = file.text();
    boolean isBinary = text.startsWith("%PDF") || text.indexOf('\0') >= 0;
    boolean isC = Pattern.compile("(?m)^[ \\t]*#[ \\t]*include\\b").matcher(text).find();
    return !isBinary
        && (text.contains("MmAllocator")
            || !isC && Pattern.compile("\\bclass\\s+\\w+[^{;.]{0,200}\\{").matcher(text).find());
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
