package malloclab.grader.course.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import malloclab.grader.course.gradebook.Gradebook;
import malloclab.grader.support.AtomicFiles;
import malloclab.grader.support.Digest;

/**
 * The filled gradebook in a batch's folder. One whose marks are out of date must not be uploaded.
 */
public final class GradebookFiles {
  private static final String WHOLE = "gradebook";
  private static final String UPLOAD = "upload";
  private static final String OUTDATED = "-outdated";

  private final OutputFolder folder;
  private final String marks;

  /** {@code handMade} are the TA's own files that the marks depend on. */
  public GradebookFiles(OutputFolder folder, List<Graded> graded, List<Path> handMade)
      throws IOException {
    this.folder = folder;
    Digest digest = new Digest();
    // By its name in the download, since a gradebook can change what a submission is called.
    graded.stream()
        .filter(one -> !one.work().uploads().isEmpty())
        .map(one -> one.work().aliases().get(0) + " " + one.mark().index())
        .sorted()
        .forEach(digest::add);
    for (Path file : handMade) {
      digest.add(Files.readAllBytes(file));
    }
    this.marks = digest.hex();
  }

  /** Every file that filling this export may write. */
  public static List<String> namesFor(Path export) {
    return Stream.of(WHOLE, UPLOAD, WHOLE + OUTDATED, UPLOAD + OUTDATED)
        .map(stem -> stem + extension(export))
        .toList();
  }

  /** Returns the file to upload. */
  public Path write(Path export, Gradebook.Filled filled) throws IOException {
    List<String> names = namesFor(export).subList(0, 2);
    retire(folder.lastFill().files().stream().filter(name -> !names.contains(name)).toList());
    AtomicFiles.write(folder.resolve(names.get(0)), filled.whole());
    AtomicFiles.write(folder.resolve(names.get(1)), filled.upload());
    folder.storeFill(marks, names);
    return folder.resolve(names.get(1));
  }

  /** Renames an earlier run's files if the marks have changed since. Returns their new names. */
  public List<String> retireIfChanged() throws IOException {
    OutputFolder.StoredFill last = folder.lastFill();
    return last.marks().equals(marks) ? List.of() : retire(last.files());
  }

  private List<String> retire(List<String> names) throws IOException {
    List<String> renamed = new ArrayList<>();
    for (String name : names) {
      if (name.matches("(" + WHOLE + "|" + UPLOAD + ")\\.\\w+")
          && Files.exists(folder.resolve(name))) {
        renamed.add(name.replaceFirst("\\.", OUTDATED + "."));
        Files.move(
            folder.resolve(name),
            folder.resolve(renamed.get(renamed.size() - 1)),
            StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return renamed;
  }

  private static String extension(Path export) {
    Matcher extension =
        Pattern.compile(".+(\\.[A-Za-z]{2,4})").matcher(String.valueOf(export.getFileName()));
    return extension.matches() ? extension.group(1).toLowerCase(Locale.ROOT) : ".csv";
  }
}
