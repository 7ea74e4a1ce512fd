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
import java.util.Objects;
import java.util.function.UnaryOperator;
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
          "endian.h",
          "errno.h sys/errno.h",
          "float.h",
          "inttypes.h",
          "iso646.h",
          "limits.h bits/wordsize.h linux/limits.h",
          "math.h tgmath.h",
          "signal.h sys/signal.h",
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
          "unistd.h sys/unistd.h",
          "sys/mman.h",
          "sys/param.h",
          // The grader has none of the functions of the others, but a file may include them.
          "sys/types.h arpa/inet.h byteswap.h complex.h ctype.h dirent.h dlfcn.h err.h error.h execinfo.h fcntl.h"
              + " features.h fenv.h getopt.h libgen.h linux/kernel.h linux/types.h locale.h mcheck.h netdb.h netinet/in.h"
              + " poll.h pthread.h regex.h sched.h search.h semaphore.h setjmp.h stdatomic.h stdio_ext.h syscall.h syslog.h"
              + " sys/cdefs.h sys/file.h sys/ioctl.h sys/queue.h sys/resource.h sys/select.h sys/socket.h sys/stat.h"
              + " sys/syscall.h sys/sysinfo.h sys/times.h sys/wait.h termios.h threads.h uchar.h values.h wchar.h wctype.h");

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

  /** Changes the text that clang sees, and says whether it is now different. */
  boolean change(String path, UnaryOperator<String> edit) throws IOException {
    String text = Files.readString(Objects.requireNonNull(copies.get(path)));
    String changed = edit.apply(text);
    add(path, changed);
    return !changed.equals(text);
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
