package malloclab.grader.submission;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import malloclab.grader.text.InputException;
import malloclab.grader.text.Spelling;

/** Turns the command line's ALLOCATOR into a {@link Submission}. */
public final class SubmissionReader {
  private static final int MAX_FILES_SEARCHED = 2000;

  private SubmissionReader() {}

  public static Submission read(String argument) {
    Optional<Submission> builtIn = BuiltIn.parse(argument);
    if (builtIn.isPresent()) {
      return builtIn.get();
    }
    Path path = Path.of(argument);
    if (!Files.exists(path)) {
      boolean bareWord = !argument.contains(".") && !argument.contains(File.separator);
      throw new InputException(
          argument
              + ": no such file, folder or built-in allocator"
              + (bareWord ? Spelling.suggest(argument.split(":")[0], BuiltIn.labels()) : ""));
    }
    try {
      return Files.isDirectory(path) ? folder(argument, path) : file(argument, path);
    } catch (IOException e) {
      throw InputException.cannot("read", argument, e);
    }
  }

  /** As with javac, a class that the file names may lie beside it, in a file of that name. */
  private static Submission file(String argument, Path path) throws IOException {
    String name = String.valueOf(path.getFileName());
    if (!Clutter.isJava(name)) {
      String hint = name.endsWith(".rep") ? "; to replay a trace, put -f before it" : "";
      throw new InputException(argument + ": an allocator is a .java file or a folder" + hint);
    }
    List<Outline> found = new ArrayList<>(List.of(Outline.of(load(path, name))));
    String[] listing = path.toAbsolutePath().resolveSibling("").toFile().list();
    Set<String> siblings = new HashSet<>(listing == null ? List.of() : List.of(listing));
    siblings.remove(name);
    for (int i = 0; i < found.size() && !siblings.isEmpty(); i++) {
      for (String word : found.get(i).mentions()) {
        String sibling = word + ".java";
        if (siblings.remove(sibling) && Files.isRegularFile(path.resolveSibling(sibling))) {
          found.add(Outline.of(load(path.resolveSibling(sibling), sibling)));
        }
      }
    }
    List<SourceFile> sources = new ArrayList<>();
    for (Outline used : found.size() == 1 ? found : new Dependencies(found).usedBy(found.get(0))) {
      sources.add(used.file());
    }
    return Submission.of(argument, sources, List.of());
  }

  private static Submission folder(String argument, Path folder) throws IOException {
    List<SourceFile> sources = new ArrayList<>();
    collect(argument, folder, "", sources);
    SourceChoice choice = SourceChoice.among(Clutter.withoutProject(sources));
    if (!choice.rivals().isEmpty()) {
      throw new InputException(
          argument
              + ": holds more than one allocator ("
              + String.join(", ", choice.rivals())
              + "); name the file to grade");
    }
    if (choice.files().isEmpty()) {
      throw new InputException(argument + ": holds no .java file to grade");
    }
    return Submission.of(argument, choice.files(), choice.notes());
  }

  private static void collect(String argument, Path folder, String prefix, List<SourceFile> found)
      throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        if (Clutter.isLitter(name)) {
          continue;
        }
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          collect(argument, entry, prefix + name + "/", found);
        } else if (Clutter.isJava(name) && Files.isRegularFile(entry)) {
          found.add(load(entry, prefix + name));
        }
        if (found.size() > MAX_FILES_SEARCHED) {
          throw new InputException(
              argument
                  + ": holds over "
                  + MAX_FILES_SEARCHED
                  + " .java files; name the one to grade");
        }
      }
    }
  }

  /** One byte past the limit is enough for the compiler to refuse it. */
  private static SourceFile load(Path file, String path) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new SourceFile(path, in.readNBytes(Submission.MAX_BYTES + 1));
    }
  }
}
