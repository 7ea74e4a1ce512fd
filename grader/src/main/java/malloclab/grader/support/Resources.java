package malloclab.grader.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Files that are packaged with the program, under {@code malloclab/}. */
public final class Resources {
  private Resources() {}

  public static InputStream open(String path) throws IOException {
    InputStream in = Resources.class.getResourceAsStream("/malloclab/" + path);
    if (in == null) {
      throw new IOException(path + " is missing from the program");
    }
    return in;
  }

  public static String text(String path) {
    try (InputStream in = open(path)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
