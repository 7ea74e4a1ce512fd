package malloclab.grader.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import malloclab.grader.model.submission.SourceFile;
import malloclab.grader.model.submission.Submission;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** Files to make into a download. In a zip, a name that ends in {@code ->} is a link. */
public final class Pack {
  private final Map<String, byte[]> files = new LinkedHashMap<>();

  public Pack with(String name, byte[] bytes) {
    files.put(name, bytes);
    return this;
  }

  public Pack with(String name, String text) {
    return with(name, text.getBytes(UTF_8));
  }

  public Pack with(String name, Source source) {
    return with(name, source.text());
  }

  public Path writeTo(Path folder) {
    files.forEach((name, bytes) -> Checkout.write(folder.resolve(name), bytes));
    return folder;
  }

  public Submission uploaded() {
    return Submission.uploaded(
        files.entrySet().stream()
            .map(file -> new SourceFile(file.getKey(), file.getValue()))
            .toList());
  }

  public byte[] zip() {
    return zip("UTF-8");
  }

  public byte[] zip(String nameEncoding) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      zip.setEncoding(nameEncoding);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        ZipArchiveEntry entry = new ZipArchiveEntry(file.getKey().replace("->", ""));
        entry.setUnixMode(file.getKey().endsWith("->") ? 0120777 : 0100644);
        zip.putArchiveEntry(entry);
        zip.write(file.getValue());
        zip.closeArchiveEntry();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public byte[] tarGz() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(file.getKey(), true);
        entry.setSize(file.getValue().length);
        tar.putArchiveEntry(entry);
        tar.write(file.getValue());
        tar.closeArchiveEntry();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
