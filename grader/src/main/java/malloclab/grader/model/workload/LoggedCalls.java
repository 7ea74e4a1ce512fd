package malloclab.grader.model.workload;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.model.trace.TraceBuilder;
import malloclab.grader.support.InputException;
import malloclab.grader.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * The calls of a log, by their addresses, as they become a trace. It counts all that is left out.
 */
final class LoggedCalls {
  static final String NO_RESULT = "calls whose result the log lacks";

  private static final Pattern NUMBER =
      Pattern.compile("0[xX](\\p{XDigit}+)|(\\d+)|\\bnil\\b|\\bNULL\\b");
  private static final Pattern ALLOCATES =
      Pattern.compile(
          "malloc|calloc|realloc|reallocarray|memalign|aligned_alloc|posix_memalign|p?valloc|_Zn[wa].*|__builtin(_vec)?_new");
  private static final Pattern FREES =
      Pattern.compile("c?free(_.*sized)?|_Zd[la].*|__builtin(_vec)?_delete");

  private final Path file;
  private final boolean keepsCalloc;
  private final TraceBuilder trace;
  private final Map<Long, Integer> ids = new HashMap<>();
  private final Map<String, Integer> leftOut = new TreeMap<>();
  private @Nullable String process;
  private int nextId;
  private int line;
  private int understoodLines;
  private int unknownLines;
  private int firstUnknownLine;

  LoggedCalls(Path file, String name, boolean keepsCalloc) {
    this.file = file;
    this.keepsCalloc = keepsCalloc;
    this.trace = new TraceBuilder(name);
  }

  static boolean allocates(String function) {
    return ALLOCATES.matcher(function).matches();
  }

  static boolean frees(String function) {
    return FREES.matcher(function).matches();
  }

  /** The numbers and pointers in a text. */
  static List<Long> numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .map(
            found ->
                found.group(1) != null
                    ? new BigInteger(found.group(1), 16)
                    : found.group(2) != null ? new BigInteger(found.group(2)) : BigInteger.ZERO)
        .map(BigInteger::longValue)
        .toList();
  }

  void nextLine() {
    line++;
  }

  void noteLine(boolean isUnderstood) {
    if (isUnderstood) {
      understoodLines++;
    } else if (unknownLines++ == 0) {
      firstUnknownLine = line;
    }
  }

  int understoodLines() {
    return understoodLines;
  }

  boolean isEmpty() {
    return trace.length() == 0;
  }

  boolean isAllocated(long address) {
    return ids.containsKey(address);
  }

  Trace trace() {
    return trace.build();
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    leftOut.forEach((what, count) -> notes.add("left out " + what + ": " + count));
    if (unknownLines > 0) {
      notes.add(
          "left out lines that were not understood: "
              + unknownLines
              + ", and the first is "
              + file
              + ":"
              + firstUnknownLine);
    }
    return notes;
  }

  /** Whether a call is by the first process. Any other is counted as left out. */
  boolean isFirstProcess(String pid) {
    process = process == null ? pid : process;
    if (!process.equals(pid)) {
      leaveOut("calls by other processes");
    }
    return process.equals(pid);
  }

  /**
   * A call of a function that {@link #allocates}. Of an aligned request, only the size is given.
   */
  void request(String function, List<Long> arguments, long result) {
    int needed = function.equals("reallocarray") ? 3 : function.matches("calloc|realloc") ? 2 : 1;
    if (arguments.size() < needed) {
      throw InputException.at(
          file.toString(), line, function + " should have " + Text.count(needed, "argument"));
    }
    long first = arguments.get(0);
    if (function.startsWith("realloc")) {
      resize(
          first,
          needed == 3 ? product(arguments.get(1), arguments.get(2)) : arguments.get(1),
          result);
    } else if (result == 0) {
      leaveOut("requests that failed");
    } else if (needed == 2 && keepsCalloc) {
      size(product(first, arguments.get(1)));
      trace.calloc(nextId, size(first), size(arguments.get(1)));
      bind(result, nextId++);
    } else {
      trace.malloc(nextId, size(needed == 2 ? product(first, arguments.get(1)) : first));
      bind(result, nextId++);
    }
  }

  /** A realloc to 0 bytes becomes a free, which every course's driver can replay. */
  private void resize(long old, long bytes, long result) {
    if (bytes == 0 && old != 0) {
      free(old);
      if (result != 0) {
        request("malloc", List.of(0L), result);
      }
    } else if (result == 0) {
      leaveOut("requests that failed");
    } else {
      Integer id = ids.remove(old);
      if (id == null && old != 0) {
        leaveOut("allocations that the log lacks");
      }
      int kept = id == null ? nextId++ : id;
      trace.realloc(kept, size(bytes));
      bind(result, kept);
    }
  }

  void free(long address) {
    Integer id = ids.remove(address);
    if (id != null) {
      trace.free(id);
    } else {
      leaveOut(address == 0 ? "frees of NULL" : "frees of an address that was not allocated");
    }
  }

  void leaveOut(String what) {
    leftOut.merge(what, 1, Integer::sum);
  }

  private void bind(long address, int id) {
    if (ids.put(address, id) != null) {
      leaveOut("frees that the log lacks");
    }
  }

  private static long product(long count, long size) {
    return Math.multiplyHigh(count, size) == 0 ? count * size : Long.MAX_VALUE;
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
}
