package malloclab.grader.intake;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import malloclab.grader.submission.Clutter;

/**
 * An entry of a folder or an archive, not yet read.
 *
 * @param path with {@code /} between folders
 * @param size as declared, which is never trusted for a read
 */
public record Upload(String path, Kind kind, long size, Opener opener) {
  /** What an entry is. Only the first two can be opened. */
  public enum Kind {
    FILE,
    /** A file whose name the site replaced, so that only its content says what it is. */
    RENAMED,
    FOLDER,
    /** A link in a folder on disk. */
    LINK,
    /** In an archive: a link or device, or a path that would leave its folder. */
    UNSAFE
  }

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
    Kind kind =
        escapes || special
            ? Kind.UNSAFE
            : folder || slashed.endsWith("/") ? Kind.FOLDER : Kind.FILE;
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
    return kind == Kind.FILE ? new Upload(path, Kind.RENAMED, size, opener) : this;
  }

  boolean isLitter() {
    List<String> parts = List.of(path.split("/"));
    return !parts.contains("..") && (path.isEmpty() || parts.stream().anyMatch(Clutter::isLitter));
  }
}
