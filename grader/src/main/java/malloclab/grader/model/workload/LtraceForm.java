package malloclab.grader.model.workload;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The log of ltrace. */
final class LtraceForm extends LogForm {
  /** A process number, a time stamp and a return address may each come first. */
  private static final Pattern PREFIX =
      Pattern.compile("(?:\\[pid (\\d+)\\] +|(\\d+) +)?(?:[\\d:.]+ +)?(?:\\[0x\\p{XDigit}+\\] +)?");

  private static final Pattern CALL =
      Pattern.compile(
          "(?:[^\\s(]+->)?(\\w+)(?:@[^\\s(]+)?\\((.*?)(?: <(?:unfinished|no return) \\.\\.\\.>|\\) += (.*))");
  private static final Pattern RESUMED = Pattern.compile("<\\.\\.\\. (\\w+) resumed>.*\\) += (.*)");
  private static final Pattern REMARK = Pattern.compile("\\+\\+\\+ .* \\+\\+\\+|--- .* ---");

  private static final int FIRST_PAGE_END = 4096;

  /** A call that other lines interrupt. */
  private record OpenCall(String function, List<Long> arguments, boolean isByLibc) {}

  /** For each process. The calls inside an open call are its own work, and not the program's. */
  private final Map<String, Deque<OpenCall>> open = new HashMap<>();

  LtraceForm(LoggedCalls calls) {
    super(calls);
  }

  @Override
  boolean read(String line) {
    Matcher prefix = PREFIX.matcher(line);
    String rest = prefix.lookingAt() ? line.substring(prefix.end()) : line;
    String pid = Objects.toString(prefix.group(1), Objects.toString(prefix.group(2), ""));
    Deque<OpenCall> outer = open.computeIfAbsent(pid, key -> new ArrayDeque<>());
    Matcher resumed = RESUMED.matcher(rest);
    if (resumed.matches()) {
      if (!outer.isEmpty() && outer.element().function().equals(resumed.group(1))) {
        complete(pid, outer.pop(), resumed.group(2), outer);
      }
      return true;
    }
    Matcher call = CALL.matcher(rest);
    if (!call.matches()) {
      return REMARK.matcher(rest).matches();
    }
    OpenCall made =
        new OpenCall(call.group(1), LoggedCalls.numbers(call.group(2)), rest.startsWith("libc."));
    if (isMisnamedRealloc(made)) {
      made = new OpenCall("realloc", made.arguments(), true);
    }
    if (!LoggedCalls.allocates(made.function()) && !LoggedCalls.frees(made.function())) {
      calls.leaveOut("calls of other functions");
    } else if (made.arguments().isEmpty()) {
      return false;
    } else if (call.group(3) == null) {
      outer.push(made);
    } else {
      complete(pid, made, call.group(3), outer);
    }
    return true;
  }

  /**
   * Some versions of ltrace log the C library's own calls of realloc under the name calloc. The
   * first argument is then NULL or an allocated block, and not a count.
   */
  private boolean isMisnamedRealloc(OpenCall call) {
    return call.isByLibc()
        && call.function().equals("calloc")
        && !call.arguments().isEmpty()
        && (call.arguments().get(0) == 0 || calls.isAllocated(call.arguments().get(0)));
  }

  private void complete(String pid, OpenCall call, String result, Deque<OpenCall> outer) {
    if (!outer.isEmpty() || !calls.isFirstProcess(pid)) {
      return;
    }
    List<Long> arguments = call.arguments();
    List<Long> results = LoggedCalls.numbers(result);
    if (LoggedCalls.frees(call.function())) {
      calls.free(arguments.get(0));
    } else if (results.isEmpty() || call.function().equals("posix_memalign")) {
      // posix_memalign stores its address, and does not return it.
      calls.leaveOut(LoggedCalls.NO_RESULT);
    } else if (call.isByLibc() && results.get(0) > 0 && results.get(0) < FIRST_PAGE_END) {
      // The same versions give the name realloc to a string function, whose result is a length.
      calls.leaveOut("calls that ltrace names wrongly");
    } else {
      int skipped = call.function().matches("memalign|aligned_alloc") ? 1 : 0;
      calls.request(call.function(), arguments.subList(skipped, arguments.size()), results.get(0));
    }
  }

  @Override
  void finish() {
    open.values()
        .forEach(unfinished -> unfinished.forEach(call -> calls.leaveOut(LoggedCalls.NO_RESULT)));
  }

  @Override
  String requirement() {
    return "it needs ltrace -e malloc+calloc+realloc+free";
  }
}
