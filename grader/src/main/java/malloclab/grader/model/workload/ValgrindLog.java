package malloclab.grader.model.workload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.model.trace.TraceBuilder;
import malloclab.grader.support.Encodings;
import malloclab.grader.support.InputException;

/** Turns the log of {@code valgrind --trace-malloc=yes} into a trace of its first process. */
public final class ValgrindLog {
  /** A line of the trace is {@code --PID-- text}, perhaps with a time stamp before the PID. */
  private static final Pattern LINE = Pattern.compile("--(?:[\\d:.]+ )?(\\d+)-- (.*)");

  /** Several may share a line, as when a realloc of NULL goes on to call malloc. */
  private static final Pattern CALL =
      Pattern.compile("(\\w+)\\(([^()]*)\\)(?: = (0[xX]\\p{XDigit}+))?");

  private static final Pattern NUMBER = Pattern.compile("0[xX](\\p{XDigit}+)|(\\d+)");
  private static final Pattern SIZE = Pattern.compile("size (\\d+)");
  private static final Pattern ALLOCATES =
      Pattern.compile(
          "malloc|memalign|aligned_alloc|posix_memalign|p?valloc|_Zn[wa].*|__builtin(_vec)?_new");
  private static final Pattern FREES =
      Pattern.compile("c?free(_.*sized)?|_Zd[la].*|__builtin(_vec)?_delete");

  private final Path file;
  private final boolean keepsCalloc;
  private final TraceBuilder trace;
  private final Map<Long, Integer> ids = new HashMap<>();
  private final Map<String, Integer> leftOut = new TreeMap<>();
  private String process = "";
  private int nextId;
  private int line;

  /** A trace, and what the log held that it does not. */
  public record Conversion(Trace trace, List<String> notes) {}

  private ValgrindLog(Path file, String name, boolean keepsCalloc) {
    this.file = file;
    this.keepsCalloc = keepsCalloc;
    this.trace = new TraceBuilder(name);
  }

  /** Unless {@code keepsCalloc}, each calloc becomes a malloc, for labs that do not require it. */
  public static Conversion convert(Path file, String name, boolean keepsCalloc) {
    ValgrindLog log = new ValgrindLog(file, name, keepsCalloc);
    try (BufferedReader in = open(file)) {
      for (String text = in.readLine(); text != null; text = in.readLine()) {
        log.read(text);
      }
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
    if (log.trace.length() == 0) {
      throw new InputException(
          file
              + ": shows no malloc calls; it needs valgrind --trace-malloc=yes, and a dynamically linked program");
    }
    List<String> notes = new ArrayList<>();
    log.leftOut.forEach((what, count) -> notes.add("left out " + what + ": " + count));
    return new Conversion(log.trace.build(), notes);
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

  private void read(String text) {
    line++;
    Matcher prefixed = LINE.matcher(text);
    Matcher call = CALL.matcher(prefixed.find() ? prefixed.group(2) : "");
    while (call.find()) {
      String function = call.group(1);
      boolean frees = FREES.matcher(function).matches();
      boolean requests =
          ALLOCATES.matcher(function).matches() || function.matches("calloc|realloc");
      // With no result, a request either failed or passed the work on to the next call shown.
      if (numbers(call.group(2)).isEmpty() || !frees && (!requests || call.group(3) == null)) {
        continue;
      }
      process = process.isEmpty() ? prefixed.group(1) : process;
      if (!process.equals(prefixed.group(1))) {
        leaveOut("calls by other processes");
      } else if (frees) {
        free(numbers(call.group(2)).get(0));
      } else {
        request(function, call.group(2), numbers(call.group(3)).get(0));
      }
    }
  }

  private void request(String function, String arguments, long address) {
    List<Long> values = numbers(arguments);
    Matcher labelled = SIZE.matcher(arguments);
    boolean pair = function.equals("calloc") || function.equals("realloc");
    if (pair && values.size() != 2) {
      throw InputException.at(file.toString(), line, function + " should have two arguments");
    }
    if (address == 0) {
      leaveOut("requests that failed");
    } else if (function.equals("realloc")) {
      Integer id = ids.remove(values.get(0));
      int kept = id == null ? nextId++ : id;
      trace.realloc(kept, size(values.get(1)));
      bind(address, kept);
    } else if (function.equals("calloc") && keepsCalloc) {
      size(values.get(0) * values.get(1));
      trace.calloc(nextId, size(values.get(0)), size(values.get(1)));
      bind(address, nextId++);
    } else {
      long bytes =
          pair
              ? values.get(0) * values.get(1)
              : labelled.find() ? numbers(labelled.group(1)).get(0) : values.get(0);
      trace.malloc(nextId, size(bytes));
      bind(address, nextId++);
    }
  }

  private void bind(long address, int id) {
    if (ids.put(address, id) != null) {
      leaveOut("frees that the log lacks");
    }
  }

  private void free(long address) {
    Integer id = ids.remove(address);
    if (id != null) {
      trace.free(id);
    } else {
      leaveOut(address == 0 ? "frees of NULL" : "frees of an address that was not allocated");
    }
  }

  private int size(long bytes) {
    if (bytes < 0 || bytes > Integer.MAX_VALUE) {
      throw InputException.at(
          file.toString(),
          line,
          "size " + Long.toUnsignedString(bytes) + " is beyond a 32-bit heap");
    }
    return (int) bytes;
  }

  private static List<Long> numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .map(
            found ->
                found.group(1) != null
                    ? new BigInteger(found.group(1), 16)
                    : new BigInteger(found.group(2)))
        .map(BigInteger::longValue)
        .toList();
  }

  private void leaveOut(String what) {
    leftOut.merge(what, 1, Integer::sum);
  }
}
