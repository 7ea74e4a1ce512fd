package malloclab.grader.model.submission;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Frame;
import malloclab.grader.support.Text;

/**
 * An allocator to grade: source files, or a built-in class. Until it is compiled, the files include
 * some that the allocator does not use.
 *
 * @param name what the user called it, which is also how a command would name it
 * @param builtInClass empty for source files
 * @param arguments the values of a built-in's options, in its constructor's order
 * @param notes which files were set aside, and why
 */
public record Submission(
    String name,
    Origin origin,
    List<SourceFile> sources,
    String builtInClass,
    List<String> arguments,
    List<String> notes) {

  /** The most source that is compiled. */
  public static final int MAX_BYTES = 1 << 20;

  public static final int MAX_FILES = 200;

  /** How a submission was given, which decides the files that may hold its allocator. */
  public enum Origin {
    BUILT_IN,
    /** A file was named. It is the first source, and the rest lie near it. */
    FILE,
    /** Nothing was named. The first source is at a usual path, and the rest lie near it. */
    USUAL_PLACE,
    FOLDER,
    /** Files that were handed in. They go by their own names. */
    UPLOAD
  }

  public static Submission of(String name, Origin origin, List<SourceFile> sources) {
    return new Submission(name, origin, List.copyOf(sources), "", List.of(), List.of());
  }

  public static Submission uploaded(List<SourceFile> sources) {
    return of(namesOf(sources), Origin.UPLOAD, sources);
  }

  /** The fault, if these files are more than a compiler is given. */
  public static Optional<Fault> tooLarge(List<SourceFile> files) {
    long bytes = 0;
    for (SourceFile file : files) {
      bytes += file.bytes().length;
    }
    return bytes <= MAX_BYTES && files.size() <= MAX_FILES
        ? Optional.empty()
        : Optional.of(
            Fault.of(
                FaultKind.COMPILE,
                "the submission is too large to compile: the limit is 1 MiB of source in "
                    + MAX_FILES
                    + " files"));
  }

  public Language language() {
    return sources.isEmpty() ? Language.DEFAULT : sources.get(0).language();
  }

  /** The folder that the paths of its files start from. It is the current one for an upload. */
  public Path folder() {
    return switch (origin) {
      case FOLDER -> Path.of(name);
      case FILE -> Path.of(name).resolveSibling("");
      case USUAL_PLACE ->
          Path.of(name.substring(0, name.length() - sources.get(0).path().length()));
      case BUILT_IN, UPLOAD -> Path.of("");
    };
  }

  public boolean has(Language language) {
    for (SourceFile source : sources) {
      if (source.language() == language) {
        return true;
      }
    }
    return false;
  }

  /** The same, with only the files of one language. */
  public Submission only(Language language) {
    List<SourceFile> own = new ArrayList<>();
    for (SourceFile source : sources) {
      if (source.language() == language) {
        // Nothing was named, so the file at a usual path comes first.
        boolean isFirst =
            origin == Origin.USUAL_PLACE
                && language != language()
                && language.conventions().usualPaths().contains(source.path());
        own.add(isFirst ? 0 : own.size(), source);
      }
    }
    return new Submission(name, origin, own, builtInClass, arguments, notes);
  }

  public Submission noting(List<String> more) {
    List<String> all = new ArrayList<>(notes);
    all.addAll(more);
    return new Submission(name, origin, sources, builtInClass, arguments, List.copyOf(all));
  }

  /** The same, with only the files that the compiler chose. */
  public Submission narrowedTo(Selection selection) {
    List<SourceFile> used = new ArrayList<>();
    for (int index : selection.files()) {
      used.add(sources.get(index));
    }
    String newName = name;
    if (origin == Origin.UPLOAD) {
      newName = namesOf(used);
    } else if (origin == Origin.USUAL_PLACE) {
      newName =
          name.substring(0, name.length() - sources.get(0).path().length()) + used.get(0).path();
    }
    return new Submission(newName, origin, used, builtInClass, arguments, notes)
        .noting(selection.notes());
  }

  /**
   * The positions of some of its own files. Two files may be equal, so each is found by identity.
   */
  public int[] indexesOf(List<SourceFile> files) {
    int[] indexes = new int[files.size()];
    for (int i = 0; i < indexes.length; i++) {
      while (sources.get(indexes[i]) != files.get(i)) {
        indexes[i]++;
      }
    }
    return indexes;
  }

  /** The text of a line, without its indentation. */
  public Optional<String> sourceAt(Frame frame) {
    for (SourceFile source : sources) {
      if (source.name().equals(frame.file()) && frame.line() > 0) {
        return source.text().lines().skip(frame.line() - 1L).findFirst().map(String::strip);
      }
    }
    return Optional.empty();
  }

  private static String namesOf(List<SourceFile> sources) {
    return Text.shorten(String.join(", ", sources.stream().map(SourceFile::name).toList()), 100);
  }
}
