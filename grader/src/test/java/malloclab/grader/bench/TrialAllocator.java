package malloclab.grader.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import malloclab.grader.testing.Checkout;

/**
 * A correct allocator in grader/src/test/resources/allocators. The README there explains the
 * folders.
 */
record TrialAllocator(String half, Path file) {
  static List<TrialAllocator> in(String half) {
    try (Stream<Path> files =
        Files.walk(Checkout.ROOT.resolve("grader/src/test/resources/allocators/" + half))) {
      return files
          .filter(file -> file.endsWith("Mm.java") || file.endsWith("mm.c"))
          .sorted()
          .map(file -> new TrialAllocator(half, file))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String name() {
    return file.getParent().getFileName().toString();
  }

  String fileName() {
    return file.getFileName().toString();
  }

  boolean isC() {
    return file.endsWith("mm.c");
  }

  List<String> flags() {
    return name().endsWith("-64") ? List.of("--set", "c.pointer_bytes=8") : List.of();
  }

  String source() {
    return Checkout.read(file);
  }
}
