package malloclab.grader.submission;

import java.util.List;
import java.util.Optional;
import malloclab.grader.result.Frame;
import malloclab.grader.text.Text;

/**
 * An allocator to grade: source files, or a built-in class.
 *
 * @param name what the user called it, which is also how a command would name it
 * @param builtInClass empty for source files
 * @param arguments the values of a built-in's options, in its constructor's order
 * @param notes which files were set aside, and why
 */
public record Submission(
    String name,
    List<SourceFile> sources,
    String builtInClass,
    List<String> arguments,
    List<String> notes) {

  /** The most source that is compiled. */
  public static final int MAX_BYTES = 1 << 20;

  public static final int MAX_FILES = 200;

  public static Submission of(String name, List<SourceFile> sources, List<String> notes) {
    return new Submission(name, List.copyOf(sources), "", List.of(), List.copyOf(notes));
  }

  /** Uploaded sources, which go by their files' names. */
  public static Submission named(List<SourceFile> sources) {
    return of(
        Text.shorten(String.join(", ", sources.stream().map(SourceFile::name).toList()), 100),
        sources,
        List.of());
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
}
