package malloclab.grader.course.handout;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.apache.commons.io.file.PathUtils;

/** Runs the JDK's javadoc when a handout is written, so that the first build need not. */
final class Javadoc {
  /** From this release on, javadoc adds megabytes of fonts unless it is told not to. */
  private static final int RELEASE_WITH_FONTS = 23;

  private Javadoc() {}

  /** The pages for these source files. */
  static Bundle of(Bundle sources) throws IOException {
    Path scratch = Files.createTempDirectory("malloclab-javadoc");
    try {
      sources.writeTo(scratch);
      Path pages = scratch.resolve("pages");
      List<String> arguments = options();
      arguments.addAll(List.of("-classpath", scratch.toString(), "-d", pages.toString()));
      sources.files().keySet().forEach(path -> arguments.add(scratch.resolve(path).toString()));
      run(arguments);
      return Bundle.ofFolder(pages);
    } finally {
      PathUtils.deleteDirectory(scratch);
    }
  }

  private static List<String> options() {
    List<String> options = new ArrayList<>(List.of("-locale", "en", "-encoding", "UTF-8"));
    options.addAll(List.of("-quiet", "-notimestamp", "-Xdoclint:none"));
    // The index would bring jQuery, which is one more library to ship.
    options.add("-noindex");
    // The nullness annotations are not shipped, so their imports cannot be resolved.
    options.add("--ignore-source-errors");
    if (Runtime.version().feature() >= RELEASE_WITH_FONTS) {
      options.add("--no-fonts");
    }
    return options;
  }

  private static void run(List<String> arguments) throws IOException {
    ToolProvider javadoc =
        ToolProvider.findFirst("javadoc")
            .orElseThrow(() -> new IOException("this JDK has no javadoc; install a full JDK"));
    StringWriter messages = new StringWriter();
    PrintWriter out = new PrintWriter(messages, true);
    if (javadoc.run(out, out, arguments.toArray(new String[0])) != 0) {
      throw new IOException("javadoc failed: " + messages);
    }
  }
}
