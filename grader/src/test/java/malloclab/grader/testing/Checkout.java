package malloclab.grader.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where things are, and what to do when they are not. */
public final class Checkout {
  public static final Path ROOT =
      Path.of(System.getProperty("malloclab.checkout", ".")).toAbsolutePath().normalize();

  private Checkout() {}

  /** A path under the course traces, which cannot be shipped. Skips the test if they are absent. */
  public static Path courseTraces(String path) {
    Path traces = ROOT.resolveSibling("shared").resolve("traces");
    skipUnless(Files.isDirectory(traces), "the course traces are not in ../shared");
    return traces.resolve(path);
  }

  /** A path under the reported cases, which are not part of the project either. */
  public static Path reportedCase(String path) {
    Path cases = ROOT.resolveSibling("shared").resolve("cases");
    skipUnless(Files.isDirectory(cases), "the reported cases are not in ../shared");
    return cases.resolve(path);
  }

  /** A program on the PATH. Without it the test is skipped, or under CI, fails. */
  public static Path tool(String... names) {
    for (String name : names) {
      for (String folder : System.getenv("PATH").split(":")) {
        if (Files.isExecutable(Path.of(folder, name))) {
          return Path.of(folder, name);
        }
      }
    }
    if (System.getenv("REQUIRE_TOOLS") != null) {
      throw new AssertionError(names[0] + " is required, and is not installed");
    }
    skipUnless(false, names[0] + " is not installed");
    return null;
  }

  public static void skipUnless(boolean condition, String reason) {
    if (!condition) {
      System.out.println("Skipping a test: " + reason);
    }
    assumeTrue(condition, reason);
  }

  public static String resource(String path) {
    return read(ROOT.resolve("grader/src/test/resources").resolve(path));
  }

  public static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Path write(Path file, String text) {
    return write(file, text.getBytes(UTF_8));
  }

  public static Path write(Path file, byte[] bytes) {
    try {
      Files.createDirectories(file.getParent());
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
