package malloclab.grader.course.intake;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import malloclab.grader.model.submission.IgnoredFiles;

/**
 * An entry of a folder or an archive, not yet read.
 *
 * @param path with {@code /} between folders
 * @param size as declared, which is never trusted for a read
 */
public record Upload(String path, EntryKind kind, long size, Opener opener) {

  /** Opens an entry's content. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  /** An entry of an archive, by the name that the archive gives it. */
  static Upload archived(String name, boolean folder, boolean special, long size, Opener opener) {
    String slashed = name.replace('\\', '/');
    List<String> parts =
        Arrays.stream(slashed.split("/"))
            .filter(part -> !part.isEmpty() && !part.equals("."))
            .toList();
    boolean absolute =
        !parts.isEmpty() && (slashed.startsWith("/") || parts.get(0).matches("[A-Za-z]:"));
    boolean escapes = absolute || parts.contains("..") || name.indexOf('\0') >= 0;
    EntryKind kind =
        escapes || special
            ? EntryKind.UNSAFE
            : folder || slashed.endsWith("/") ? EntryKind.FOLDER : EntryKind.FILE;
    return new Upload(
        absolute ? "/" + String.join("/", parts) : String.join("/", parts), kind, size, opener);
  }

  /** The first name in the path. */
  String top() {
    int slash = path.indexOf('/');
    return slash < 0 ? path : path.substring(0, slash);
  }

  /** The path after its first name. */
  String rest() {
    return path.substring(Math.min(path.length(), top().length() + 1));
  }

  Upload at(String newPath) {
    return new Upload(newPath, kind, size, opener);
  }

  public Upload renamed() {
    return kind == EntryKind.FILE ? new Upload(path, EntryKind.RENAMED, size, opener) : this;
  }

  boolean isLitter() {
    List<String> parts = List.of(path.split("/"));
    return !parts.contains("..")
        && (path.isEmpty() || parts.stream().anyMatch(IgnoredFiles::isLitter));
  }
}
