package malloclab.grader.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A machine with almost nothing installed. */
public final class Tools {
  private Tools() {}

  /** A folder for the PATH with what the launcher needs, and neither Java nor Maven. */
  public static Path onlyThoseOfTheLauncher(Path parent) throws IOException {
    Path bin = Files.createDirectories(parent.resolve("tools"));
    for (String tool : "sh find ls cksum readlink mkdir ln rm sed".split(" ")) {
      Files.createSymbolicLink(bin.resolve(tool), Checkout.tool(tool));
    }
    return bin;
  }
}
