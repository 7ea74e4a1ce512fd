package malloclab.grader.model.trace;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import malloclab.grader.support.InputException;
import malloclab.grader.support.Text;

/** Finds the traces in a folder. */
public final class TraceFolder {
  private static final List<String> CLASSIC =
      List.of(
          "amptjp-bal.rep",
          "cccp-bal.rep",
          "cp-decl-bal.rep",
          "expr-bal.rep",
          "coalescing-bal.rep",
          "random-bal.rep",
          "random2-bal.rep",
          "binary-bal.rep",
          "binary2-bal.rep",
          "realloc-bal.rep",
          "realloc2-bal.rep");

  private TraceFolder() {}

  /**
   * The 11 classic names, in the classic order, if the folder has them all; otherwise all its
   * traces, by name. A note names any that are left out, or the few classic ones that are missing.
   */
  public static List<String> list(Path folder, List<String> notes) {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        names.add(String.valueOf(file.getFileName()));
      }
    } catch (IOException e) {
      throw InputException.cannot("list", folder, e);
    }
    List<String> missing = new ArrayList<>(CLASSIC);
    missing.removeAll(names);
    names.removeIf(name -> !isTrace(folder.resolve(name)));
    Collections.sort(names);
    if (missing.isEmpty()) {
      names.removeAll(CLASSIC);
      if (!names.isEmpty()) {
        notes.add(
            folder
                + " has the 11 classic traces, so only those were run. Left out: "
                + Text.count(names.size(), "other trace")
                + " ("
                + Text.brief(names)
                + "). To choose the traces, list them in traces.files");
      }
      return CLASSIC;
    }
    if (missing.size() < CLASSIC.size() / 2) {
      notes.add(
          folder + " lacks " + String.join(", ", missing) + ", so it is not the classic suite");
    }
    if (names.isEmpty()) {
      throw new InputException(folder + ": has no traces; they usually end in .rep or .script");
    }
    return names;
  }

  /** Some courses' traces have no extension, so any other file is recognised by its first lines. */
  public static boolean isTrace(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (name.startsWith(".") || name.endsWith("~") || Files.isDirectory(file)) {
      return false;
    }
    if (name.endsWith(".rep")
        || name.endsWith(".script")
        || name.endsWith(".trace")
        || name.endsWith(".dmas")) {
      return true;
    }
    return (!name.contains(".") || name.endsWith(".txt"))
        && Files.isRegularFile(file)
        && startsLikeTrace(file);
  }

  private static boolean startsLikeTrace(Path file) {
    try (InputStream stream = Files.newInputStream(file)) {
      TraceScanner scanner = new TraceScanner(file.toString(), stream);
      boolean more = scanner.nextLine();
      while (more && scanner.number(0) != TraceScanner.NOT_A_NUMBER) {
        more = scanner.nextLine();
      }
      return more
          && scanner.words() > 1
          && scanner.length(0) == 1
          && scanner.number(1) != TraceScanner.NOT_A_NUMBER;
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    } catch (InputException e) {
      return false;
    }
  }
}
