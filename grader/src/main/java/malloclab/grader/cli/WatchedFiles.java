package malloclab.grader.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import malloclab.grader.model.submission.SourceFile;
import malloclab.grader.model.submission.Submission;
import malloclab.grader.model.trace.TraceFolder;
import malloclab.grader.support.Digest;
import malloclab.grader.support.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Notices when the allocator or the lab is saved. It polls, because the system's own events are
 * late on macOS and missing on network and WSL drives. It goes by names, so a save may rename a
 * file.
 */
final class WatchedFiles {
  private static final int POLL_MILLIS = 10;

  /** A file's time may be too coarse to show a save, so the contents are compared this often. */
  private static final long READ_AGAIN_NANOS = 500_000_000;

  /** What was on the disk at one moment. {@code submission} is null if it could not be read. */
  record Version(
      @Nullable Submission submission, String error, String sourceStamp, String labStamp) {
    boolean isSameAs(Version other) {
      return sourceStamp.equals(other.sourceStamp) && labStamp.equals(other.labStamp);
    }
  }

  private final Supplier<Submission> reader;
  private final Set<Path> outputs = new HashSet<>();
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Set<Path> labFiles = new LinkedHashSet<>();
  private String glance = "";

  /** The allocator's name, once it has been found at a usual path in the current folder. */
  private String usualName = "";

  private long readAt;
  private Version latest;
  private Version taken;

  /** The grader's own {@code outputs} never count as a save. */
  WatchedFiles(Supplier<Submission> reader, List<Path> outputs) {
    this.reader = reader;
    outputs.forEach(output -> this.outputs.add(output.toAbsolutePath().normalize()));
    latest = read();
    taken = latest;
  }

  /** The newest version. Later changes are measured from it. */
  Version take() {
    hasChanged();
    taken = latest;
    return taken;
  }

  /** Replaces the lab's files and folders of traces, and returns their stamp. */
  String watchLab(Collection<Path> files) {
    if (!labFiles.equals(new HashSet<>(files))) {
      labFiles.clear();
      labFiles.addAll(files);
      taken = new Version(taken.submission(), taken.error(), taken.sourceStamp(), labStamp());
      latest = read();
    }
    return taken.labStamp();
  }

  boolean hasChanged() {
    StringBuilder now = new StringBuilder(labStamp());
    folders.forEach(folder -> entriesOf(folder).forEach(entry -> now.append(stampOf(entry))));
    if (!glance.contentEquals(now) || System.nanoTime() - readAt > READ_AGAIN_NANOS) {
      glance = now.toString();
      latest = read();
    }
    return !latest.isSameAs(taken);
  }

  /** Waits for a change, and then until the files have stopped changing for a moment. */
  boolean awaitChange(long mostMillis) throws InterruptedException {
    long start = System.nanoTime();
    for (long last = start; !hasChanged(); last = System.nanoTime()) {
      if ((last - start) / 1_000_000 >= mostMillis) {
        return false;
      }
      // A large folder is looked at less often.
      Thread.sleep(POLL_MILLIS + 20 * ((System.nanoTime() - last) / 1_000_000));
    }
    Version seen;
    do {
      seen = latest;
      Thread.sleep(POLL_MILLIS);
      hasChanged();
    } while (!seen.isSameAs(latest));
    return true;
  }

  private Version read() {
    readAt = System.nanoTime();
    Submission submission;
    try {
      submission = reader.get();
      boolean isHere =
          submission.origin() == Submission.Origin.USUAL_PLACE
              && submission.folder().toString().isEmpty();
      if (!isHere && !usualName.isEmpty()) {
        // A single run would now take the allocator that lies beside the grader.
        throw new InputException(usualName + ": no such file");
      }
      usualName = isHere ? submission.name() : "";
    } catch (InputException e) {
      String error = String.valueOf(e.getMessage());
      return new Version(null, error, error, labStamp());
    }
    folders.clear();
    folders.add(submission.folder());
    StringBuilder stamp = new StringBuilder();
    for (SourceFile source : submission.sources()) {
      Path file = submission.folder().resolve(source.path());
      folders.add(file.resolveSibling(""));
      stamp.append(isOutput(file) ? "" : stampOf(file) + new Digest().add(source.bytes()).hex());
    }
    return new Version(submission, "", stamp.toString(), labStamp());
  }

  private String labStamp() {
    StringBuilder stamp = new StringBuilder();
    for (Path file : labFiles) {
      List<Path> entries =
          Files.isDirectory(file)
              ? entriesOf(file).stream().filter(TraceFolder::isTrace).toList()
              : List.of(file);
      entries.forEach(entry -> stamp.append(isOutput(entry) ? "" : stampOf(entry)));
    }
    return stamp.toString();
  }

  private boolean isOutput(Path file) {
    return outputs.contains(file.toAbsolutePath().normalize());
  }

  private static List<Path> entriesOf(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  private static String stampOf(Path file) {
    try {
      BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
      return file
          + " "
          + about.size()
          + " "
          + about.lastModifiedTime().to(TimeUnit.NANOSECONDS)
          + "\n";
    } catch (IOException e) {
      return "";
    }
  }
}
