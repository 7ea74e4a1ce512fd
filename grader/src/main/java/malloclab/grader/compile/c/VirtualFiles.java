package malloclab.grader.compile.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import malloclab.grader.model.submission.SourceFile;
import malloclab.grader.support.Resources;
import org.jspecify.annotations.Nullable;

/**
 * The only files that clang can see: the submission's, the lab's headers and ours. Each is a copy
 * with a plain name, and an overlay gives it its real one. So no {@code #include} reaches the disk.
 */
final class VirtualFiles implements AutoCloseable {
  static final String SUBMISSION = "/submission/";
  static final String LAB = "/lab/";
  static final String OURS = "/include/";

  /** Each row is one of our headers, and then the other names that it has. */
  private static final List<String> HEADERS =
      List.of(
          "mm.h",
          "memlib.h",
          "config.h",
          "contracts.h",
          "assert.h",
          "errno.h sys/errno.h",
          "float.h",
          "inttypes.h",
          "limits.h",
          "math.h tgmath.h",
          "signal.h",
          "stdalign.h",
          "stdarg.h",
          "stdbool.h",
          "stddef.h linux/stddef.h",
          "stdint.h",
          "stdio.h",
          "stdlib.h malloc.h alloca.h",
          "stdnoreturn.h",
          "string.h strings.h memory.h",
          "time.h sys/time.h",
          "unistd.h",
          "sys/mman.h",
          "sys/param.h",
          "sys/types.h ctype.h fcntl.h features.h getopt.h linux/kernel.h sys/resource.h sys/stat.h sys/wait.h");

  private final Path folder;
  private final List<Path> made = new ArrayList<>();
  private final Map<String, Path> copies = new LinkedHashMap<>();
  private final Map<String, SourceFile> sources = new HashMap<>();

  VirtualFiles(Path folder) {
    this.folder = folder.toAbsolutePath();
  }

  Path folder() {
    return folder;
  }

  /** Where clang sees a submission's file. A control character would break its messages. */
  static String pathOf(SourceFile file) {
    StringBuilder path = new StringBuilder(SUBMISSION);
    for (char c : file.path().toCharArray()) {
      path.append(Character.isISOControl(c) || c == '\\' || c == '"' ? '_' : c);
    }
    return path.toString();
  }

  /** The submission's file that clang knows by this path, or null. */
  @Nullable SourceFile sourceAt(String path) {
    String plain = path.replace("/./", "/");
    for (String before = ""; !before.equals(plain); ) {
      before = plain;
      plain = plain.replaceFirst("/[^/]+/\\.\\./", "/");
    }
    return sources.get(plain);
  }

  void addHeaders(List<SourceFile> labHeaders) throws IOException {
    for (String row : HEADERS) {
      String[] names = row.split(" ");
      Path copy = write(Resources.text("c/" + names[0]));
      for (String name : names) {
        copies.put(OURS + name, copy);
      }
    }
    for (SourceFile header : labHeaders) {
      add(LAB + header.name(), header.text());
    }
  }

  /** {@code reading} chooses among the encodings that a file might have. */
  void addSources(List<SourceFile> files, int reading) throws IOException {
    for (SourceFile file : files) {
      List<String> readings = file.readings();
      add(pathOf(file), readings.get(Math.min(reading, readings.size() - 1)));
      sources.put(pathOf(file), file);
    }
  }

  void add(String path, String text) throws IOException {
    copies.put(path, write(text));
  }

  /** Writes the overlay, which is JSON. */
  Path overlay() throws IOException {
    List<String> roots = new ArrayList<>();
    for (Map.Entry<String, Path> copy : copies.entrySet()) {
      roots.add(
          "{\"type\": \"file\", \"name\": "
              + quote(copy.getKey())
              + ", \"external-contents\": "
              + quote(copy.getValue().toString())
              + "}");
    }
    return write(
        "{\"version\": 0, \"fallthrough\": false, \"use-external-names\": false, \"roots\": [\n"
            + String.join(",\n", roots)
            + "]}\n");
  }

  /** A path for a tool's output. It is deleted with the rest. */
  Path newFile() {
    made.add(folder.resolve("c-" + made.size()));
    return made.get(made.size() - 1);
  }

  @Override
  public void close() {
    for (Path file : made) {
      file.toFile().delete();
    }
  }

  private Path write(String text) throws IOException {
    return Files.write(newFile(), text.getBytes(UTF_8));
  }

  private static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
