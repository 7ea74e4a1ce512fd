package malloclab.grader.submission;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import malloclab.grader.text.Encodings;

/**
 * One Java source file, as saved.
 *
 * @param path its path inside the submission, with {@code /} between folders
 */
public record SourceFile(String path, byte[] bytes) {
  private static final List<String> LEGACY = List.of("EUC-KR", "GB18030", "Shift_JIS", "Big5");

  /** The name without folders, which is how reports refer to it. */
  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The path without the name: empty, or ending in {@code /}. */
  String folder() {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  /** The name without {@code .java}. */
  public String stem() {
    int dot = name().toLowerCase(Locale.ROOT).lastIndexOf(".java");
    return dot < 0 ? name() : name().substring(0, dot);
  }

  /** The likeliest reading of the file. */
  public String text() {
    return readings().get(0);
  }

  /**
   * The ways in which the file can be read, likeliest first. A legacy encoding cannot be told for
   * certain, and in some the second byte of a character looks like a backslash to any other.
   */
  List<String> readings() {
    Optional<String> unicode = Encodings.decodeUnicode(bytes);
    if (unicode.isPresent()) {
      return List.of(unicode.get());
    }
    List<String> readings = new ArrayList<>();
    for (String charset : LEGACY) {
      if (Charset.isSupported(charset)) {
        Encodings.decodeStrictly(bytes, Charset.forName(charset)).ifPresent(readings::add);
      }
    }
    readings.add(new String(bytes, ISO_8859_1));
    return readings;
  }
}
