package malloclab.grader.pipeline;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import malloclab.grader.model.submission.Build;
import malloclab.grader.model.submission.BuildSettings;
import malloclab.grader.model.submission.Submission;
import malloclab.grader.protocol.Request;
import malloclab.grader.protocol.Wire;
import malloclab.grader.support.AtomicFiles;
import malloclab.grader.support.Digest;
import malloclab.grader.support.InputException;
import malloclab.grader.support.Installation;

/**
 * Compiled programs on disk, so that running the same code again needs no compiler. An entry holds
 * its whole key, so it can never be used for another submission. Any error counts as a cache miss.
 */
final class ProgramCache {
  /** Keys share this many files, which bounds the cache with nothing to clean up. */
  private static final int SLOTS = 128;

  private ProgramCache() {}

  static Optional<Build> find(Submission submission, BuildSettings settings) {
    byte[] key = key(submission, settings);
    Optional<Path> file = file(key);
    if (file.isEmpty() || !Files.isRegularFile(file.get())) {
      return Optional.empty();
    }
    try {
      DataInputStream in =
          new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file.get())));
      long checksum = in.readLong();
      boolean same = Arrays.equals(key, in.readNBytes(key.length));
      byte[] body = in.readAllBytes();
      return same && checksum == checksum(body)
          ? Optional.of(Wire.read(new DataInputStream(new ByteArrayInputStream(body)), Build.class))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** False if there is nowhere to keep it. */
  static boolean store(Submission submission, BuildSettings settings, Build build) {
    byte[] key = key(submission, settings);
    byte[] body = encode(Build.class, build);
    Optional<Path> file = file(key);
    try {
      file.ifPresent(
          path ->
              AtomicFiles.write(
                  path,
                  out -> {
                    new DataOutputStream(out).writeLong(checksum(body));
                    out.write(key);
                    out.write(body);
                  }));
      return file.isPresent();
    } catch (InputException e) {
      return false;
    }
  }

  /** The code and its settings, with this build of the program and the compilers as its name. */
  private static byte[] key(Submission submission, BuildSettings settings) {
    StringBuilder build = new StringBuilder(System.getProperty("java.vm.version"));
    for (Path entry : Installation.ownClassPath()) {
      File jar = entry.toFile();
      build.append(' ').append(jar.length()).append(' ').append(jar.lastModified());
    }
    build
        .append(' ')
        .append(settings.clang().isEmpty() ? "" : Toolchain.identityOf(settings.clang()));
    Submission code =
        new Submission(
            build.toString(),
            submission.origin(),
            submission.sources(),
            submission.builtInClass(),
            List.of(),
            List.of());
    return encode(Request.class, new Request.Compile(code, settings));
  }

  private static Optional<Path> file(byte[] key) {
    Optional<Path> cache = Installation.cache();
    return cache.isEmpty()
        ? cache
        : Optional.of(cache.get().resolve("program-" + Math.floorMod(checksum(key), SLOTS)));
  }

  private static <T> byte[] encode(Class<T> type, T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      Wire.write(new DataOutputStream(bytes), type, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static long checksum(byte[] bytes) {
    return new Digest().add(bytes).value();
  }
}
