package malloclab.grader.course.intake;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import malloclab.grader.model.submission.IgnoredFiles;
import malloclab.grader.support.InputException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** What a TA has: a folder, a zip or a tar. Entries can be opened until it is closed. */
public final class Download implements AutoCloseable {
  /** A tar cannot be read out of order, so it is held in memory. */
  private static final int MAX_TAR_BYTES = 256 << 20;

  private final List<Upload> entries = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private @Nullable ZipFile zip;

  private Download() {}

  /**
   * Lists a download.
   *
   * @param skip a folder inside it to leave out, such as the one that results go to
   * @param names the code page of a zip's names, or null to guess it
   */
  public static Download open(Path path, @Nullable Path skip, @Nullable Charset names) {
    Download download = new Download();
    try {
      if (Files.isDirectory(path)) {
        download.readFolder(
            path.toRealPath(), skip != null && Files.exists(skip) ? skip.toRealPath() : null);
      } else {
        download.readArchive(path, names);
      }
    } catch (IOException e) {
      download.close();
      throw InputException.cannot("read", path, e);
    }
    download.entries.removeIf(Upload::isLitter);
    download.entries.sort(Comparator.comparing(Upload::path));
    return download;
  }

  public List<Upload> entries() {
    return entries;
  }

  public List<String> notes() {
    return notes;
  }

  private void readArchive(Path path, @Nullable Charset names) throws IOException {
    byte[] start;
    try (InputStream in = Files.newInputStream(path)) {
      start = in.readNBytes(4);
    }
    if (Archives.isZip(start)) {
      readZip(path, names);
    } else if (Archives.isArchive(path.toString()) && !path.toString().endsWith(".zip")) {
      try (InputStream in = Files.newInputStream(path)) {
        Archives.walkTar(in, MAX_TAR_BYTES, this::keep);
      }
    } else {
      throw new InputException(path + ": is not a folder, a zip or a tar");
    }
  }

  private void readZip(Path path, @Nullable Charset names) {
    try {
      zip = ZipFile.builder().setPath(path).get();
    } catch (IOException e) {
      throw new InputException(path + ": the zip is damaged or incomplete; download it again");
    }
    Archives.Listing listing = Archives.list(zip, names);
    entries.addAll(listing.entries());
    if (listing.assumed() != null) {
      notes.add(
          "the zip does not say how its names are encoded, and "
              + listing.assumed()
              + " was assumed; --zip-encoding overrides that");
    }
  }

  private void keep(Upload entry) throws IOException {
    byte[] bytes = entry.opener().open().readNBytes(MAX_TAR_BYTES);
    entries.add(
        new Upload(
            entry.path(), entry.kind(), entry.size(), () -> new ByteArrayInputStream(bytes)));
  }

  private void readFolder(Path root, @Nullable Path skip) throws IOException {
    Files.walkFileTree(
        root,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            if (folder.equals(root)) {
              return FileVisitResult.CONTINUE;
            }
            if (folder.equals(skip)
                || IgnoredFiles.isLitter(String.valueOf(folder.getFileName()))) {
              return FileVisitResult.SKIP_SUBTREE;
            }
            add(folder, EntryKind.FOLDER, 0);
            return IgnoredFiles.isProjectBuild(folder)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            return add(
                file,
                attributes.isRegularFile() ? EntryKind.FILE : EntryKind.LINK,
                attributes.size());
          }

          /** It is still listed, so that the report for its student names it. */
          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure)
              throws IOException {
            if (file.equals(root)) {
              throw failure;
            }
            return add(file, EntryKind.LINK, 0);
          }

          private FileVisitResult add(Path file, EntryKind kind, long size) {
            String path = root.relativize(file).toString().replace(File.separatorChar, '/');
            entries.add(new Upload(path, kind, size, () -> Files.newInputStream(file)));
            return FileVisitResult.CONTINUE;
          }
        });
  }

  @Override
  public void close() {
    ZipFile.closeQuietly(zip);
  }
}
