package malloclab.grader.course.handout;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import malloclab.grader.support.AtomicFiles;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** A set of files, which can become a folder, a zip or a tar. Scripts come out executable. */
public final class Bundle {
  private static final int REGULAR_FILE = 0100000;

  private final SortedMap<String, byte[]> files = new TreeMap<>();

  Bundle add(String path, byte[] bytes) {
    files.put(path, bytes);
    return this;
  }

  Bundle add(String path, String text) {
    return add(path, text.getBytes(UTF_8));
  }

  boolean has(String path) {
    return files.containsKey(path);
  }

  public void writeTo(Path folder) {
    files.forEach(
        (path, bytes) -> {
          AtomicFiles.write(folder.resolve(path), bytes);
          if (isScript(bytes)) {
            folder.resolve(path).toFile().setExecutable(true, false);
          }
        });
  }

  byte[] zip() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        ZipArchiveEntry entry = new ZipArchiveEntry(file.getKey());
        entry.setUnixMode(mode(file.getValue()));
        zip.putArchiveEntry(entry);
        zip.write(file.getValue());
        zip.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  byte[] tar() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, UTF_8.name())) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
        entry.setMode(mode(file.getValue()));
        entry.setSize(file.getValue().length);
        // A time in another machine's future would make tar warn.
        entry.setModTime(1_700_000_000_000L);
        tar.putArchiveEntry(entry);
        tar.write(file.getValue());
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  private static int mode(byte[] bytes) {
    return REGULAR_FILE | (isScript(bytes) ? 0755 : 0644);
  }

  private static boolean isScript(byte[] bytes) {
    return bytes.length > 2 && bytes[0] == '#' && bytes[1] == '!';
  }
}
