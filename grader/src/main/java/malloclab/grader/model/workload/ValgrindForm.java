package malloclab.grader.model.workload;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The log of {@code valgrind --trace-malloc=yes}. */
final class ValgrindForm extends LogForm {
  /**
   * A line is {@code --PID-- text}, perhaps with a time stamp. The program's output may come before
   * it.
   */
  private static final Pattern LINE = Pattern.compile("--(?:[\\d:.]+ )?(\\d+)--(.*)");

  private static final Pattern REMARK = Pattern.compile("(==|\\*\\*)(?:[\\d:.]+ )?\\d+\\1.*");

  /** Several calls may share a line. A warning can push a result to a later line. */
  private static final Pattern CALL_OR_RESULT =
      Pattern.compile("(\\w+)\\(([^()]*)\\)| = (0[xX]\\p{XDigit}+|\\d+)");

  private static final Pattern SIZE = Pattern.compile("size (\\d+)");

  /** A request whose result has not come yet. */
  private record PendingCall(String function, List<Long> arguments) {}

  private final Map<String, PendingCall> pending = new HashMap<>();

  ValgrindForm(LoggedCalls calls) {
    super(calls);
  }

  @Override
  boolean read(String line) {
    Matcher prefixed = LINE.matcher(line);
    if (!prefixed.find()) {
      return REMARK.matcher(line).matches();
    }
    String pid = prefixed.group(1);
    boolean isUnderstood = prefixed.group(2).isBlank();
    for (Matcher part = CALL_OR_RESULT.matcher(prefixed.group(2)); part.find(); ) {
      if (part.group(3) == null) {
        isUnderstood |= call(pid, part.group(1), part.group(2));
      } else {
        // A realloc that passed its work to another call prints its own result too.
        isUnderstood |= result(pid, LoggedCalls.numbers(part.group(3)).get(0)) || part.start() <= 1;
      }
    }
    return isUnderstood;
  }

  private boolean call(String pid, String function, String arguments) {
    Matcher labelled = SIZE.matcher(arguments);
    List<Long> values = LoggedCalls.numbers(labelled.find() ? labelled.group(1) : arguments);
    if (values.isEmpty() || !LoggedCalls.allocates(function) && !LoggedCalls.frees(function)) {
      return function.matches("malloc_usable_size|mallinfo2?");
    }
    PendingCall earlier = pending.remove(pid);
    if (earlier != null && !earlier.function().startsWith("realloc")) {
      calls.leaveOut(LoggedCalls.NO_RESULT);
    }
    if (LoggedCalls.allocates(function)) {
      pending.put(pid, new PendingCall(function, values));
    } else if (calls.isFirstProcess(pid)) {
      calls.free(LoggedCalls.numbers(arguments).get(0));
    }
    return true;
  }

  private boolean result(String pid, long address) {
    PendingCall call = pending.remove(pid);
    if (call != null && calls.isFirstProcess(pid)) {
      calls.request(call.function(), call.arguments(), address);
    }
    return call != null;
  }

  @Override
  void finish() {
    pending.values().forEach(call -> calls.leaveOut(LoggedCalls.NO_RESULT));
  }

  @Override
  String requirement() {
    return "it needs valgrind --trace-malloc=yes, and a dynamically linked program";
  }
}
