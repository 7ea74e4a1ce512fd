package malloclab.grader.model.submission;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import malloclab.grader.support.Encodings;

/**
 * One source file, as saved.
 *
 * @param path its path inside the submission, with {@code /} between folders
 */
public record SourceFile(String path, byte[] bytes, Language language) {
  private static final List<String> LEGACY = List.of("EUC-KR", "GB18030", "Shift_JIS", "Big5");

  /** In the language that its name shows, or else the default one. */
  public SourceFile(String path, byte[] bytes) {
    this(path, bytes, Language.ofName(path).orElse(Language.DEFAULT));
  }

  /** A language's starter, under its usual name. */
  public static SourceFile starter(Language language) {
    Conventions conventions = language.conventions();
    return new SourceFile(
        conventions.usualPaths().get(0), conventions.starter().getBytes(UTF_8), language);
  }

  /** The name without folders, which is how reports refer to it. */
  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The path without the name: empty, or ending in {@code /}. */
  public String folder() {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  /** The name without its language's extension. */
  public String stem() {
    return language.conventions().stemOf(name());
  }

  public boolean isHeader() {
    return language.conventions().isHeader(path);
  }

  /** The likeliest reading of the file. */
  public String text() {
    return readings().get(0);
  }

  /**
   * The ways in which the file can be read, likeliest first. A legacy encoding cannot be detected
   * for certain. In some of them, the second byte of a character is read as a backslash by other
   * encodings.
   */
  public List<String> readings() {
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
