package malloclab.grader.model.workload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.support.Encodings;
import malloclab.grader.support.InputException;

/** Turns the log of a real program's allocation calls into a trace of its first process. */
public final class CallLog {
  private CallLog() {}

  /** A trace, and what the log held that it does not. */
  public record Conversion(Trace trace, List<String> notes) {}

  /** Unless {@code keepsCalloc}, each calloc becomes a malloc, for labs that do not require it. */
  public static Conversion convert(Path file, String name, boolean keepsCalloc) {
    List<LogForm> forms =
        List.of(
            new ValgrindForm(new LoggedCalls(file, name, keepsCalloc)),
            new MtraceForm(new LoggedCalls(file, name, keepsCalloc)),
            new LtraceForm(new LoggedCalls(file, name, keepsCalloc)));
    try (BufferedReader in = open(file)) {
      for (String text = in.readLine(); text != null; text = in.readLine()) {
        for (LogForm form : forms) {
          form.calls.nextLine();
          if (!text.isBlank()) {
            form.calls.noteLine(form.read(text.strip()));
          }
          // The first form that finds a call reads the rest alone.
          if (!form.calls.isEmpty()) {
            forms = List.of(form);
            break;
          }
        }
      }
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
    LogForm form =
        Collections.max(
            forms, Comparator.comparingInt(candidate -> candidate.calls.understoodLines()));
    if (form.calls.isEmpty()) {
      throw new InputException(
          file
              + (form.calls.understoodLines() == 0
                  ? ": this log has an unknown form; the known ones are those of valgrind --trace-malloc=yes, mtrace and ltrace"
                  : ": shows no malloc calls; " + form.requirement()));
    }
    form.finish();
    return new Conversion(form.calls.trace(), form.calls.notes());
  }

  private static BufferedReader open(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    in.mark(Encodings.PREFIX_BYTES);
    Optional<Encodings.Marked> marked = Encodings.marked(in.readNBytes(Encodings.PREFIX_BYTES));
    in.reset();
    in.skipNBytes(marked.map(Encodings.Marked::markBytes).orElse(0));
    return new BufferedReader(
        new InputStreamReader(in, marked.map(Encodings.Marked::charset).orElse(ISO_8859_1)));
  }
}
