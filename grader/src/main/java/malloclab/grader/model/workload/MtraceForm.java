package malloclab.grader.model.workload;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The log of glibc's mtrace. It shows a calloc as a malloc. */
final class MtraceForm extends LogForm {
  private static final Pattern LINE =
      Pattern.compile("(?:@ .* )?([-+<>!]) (0x\\p{XDigit}+|\\(nil\\))(?: (0x\\p{XDigit}+|0))?");

  /** A realloc takes two lines. This is the address on its first. */
  private @Nullable Long resized;

  MtraceForm(LoggedCalls calls) {
    super(calls);
  }

  @Override
  boolean read(String line) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      return line.equals("= Start") || line.equals("= End");
    }
    String sign = parts.group(1);
    if ("-<".contains(sign) != (parts.group(3) == null)) {
      return false;
    }
    long address = LoggedCalls.numbers(parts.group(2)).get(0);
    long size = parts.group(3) == null ? 0 : LoggedCalls.numbers(parts.group(3)).get(0);
    Long old = resized;
    switch (sign) {
      case "+" -> calls.request("malloc", List.of(size), address);
      case "-" -> calls.free(address);
      case "!" -> calls.request("realloc", List.of(address, size), 0);
      case "<" -> {
        finish();
        resized = address;
      }
      default -> {
        if (old == null) {
          return false;
        }
        resized = null;
        calls.request("realloc", List.of(old, size), address);
      }
    }
    return true;
  }

  @Override
  void finish() {
    if (resized != null) {
      calls.leaveOut(LoggedCalls.NO_RESULT);
    }
  }

  @Override
  String requirement() {
    return "the program must allocate after it calls mtrace()";
  }
}
