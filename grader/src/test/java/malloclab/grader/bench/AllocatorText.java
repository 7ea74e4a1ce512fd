package malloclab.grader.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An allocator in Java or C, divided into the lines of its methods. PayloadPatterns are enough for
 * this, because the trial's allocators keep each statement on one line.
 */
final class AllocatorText {
  private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/|//[^\n]*");
  private static final Pattern MACRO = Pattern.compile("#define (\\w+)\\([^)]*\\)");
  private static final Pattern METHOD =
      Pattern.compile("(?!.*\\brecord\\b)[\\w\\s*\\[\\]]*?(\\w+)\\([^)]*\\)\\s*(\\{|$)");
  private static final Pattern NAME = Pattern.compile("\\b[A-Za-z_]\\w*");
  private static final Pattern CONSTANT =
      Pattern.compile("(?m)(?:#define|final int|const \\w+) (\\w+) (?:= )?(\\d+);?$");

  private final List<String> original;
  private final List<CodeLine> lines = new ArrayList<>();
  private final List<String> names;
  private final List<Constant> constants;

  record Constant(String name, long value) {}

  AllocatorText(String source) {
    original = source.lines().toList();
    String code = COMMENT.matcher(source).replaceAll(c -> c.group().replaceAll("[^\n]", " "));
    names = NAME.matcher(code).results().map(MatchResult::group).distinct().toList();
    constants =
        CONSTANT
            .matcher(code)
            .results()
            .map(found -> new Constant(found.group(1), Long.parseLong(found.group(2))))
            .toList();
    readMethods(code.lines().map(String::stripTrailing).toList());
  }

  private void readMethods(List<String> code) {
    int number = 1;
    while (number <= code.size()) {
      String text = code.get(number - 1);
      Matcher macro = MACRO.matcher(text);
      Matcher method = METHOD.matcher(text);
      if (macro.lookingAt()) {
        add(number, text, macro.end(), macro.group(1), number);
      } else if (method.lookingAt()) {
        add(number, text, method.end(), method.group(1), number);
        number = readBody(code, number, method.group(1));
      }
      number++;
    }
  }

  /** Gives the number of the line with the closing brace. */
  private int readBody(List<String> code, int start, String method) {
    int number = start;
    int depth = depthChange(code.get(start - 1));
    while (depth > 0 || !code.get(number - 1).endsWith("}")) {
      String text = code.get(number++);
      depth += depthChange(text);
      if (!text.isEmpty()) {
        add(number, text, text.length() - text.stripLeading().length(), method, start);
      }
    }
    return number;
  }

  private static int depthChange(String text) {
    return text.replace("}", "").length() - text.replace("{", "").length();
  }

  private void add(int number, String text, int bodyStart, String method, int methodStart) {
    String head = text.substring(0, bodyStart);
    lines.add(new CodeLine(number, head, text.substring(bodyStart), method, methodStart));
  }

  List<String> original() {
    return original;
  }

  List<CodeLine> lines() {
    return lines;
  }

  List<Constant> constants() {
    return constants;
  }

  boolean hasName(String name) {
    return names.contains(name);
  }

  /** The earlier lines of the same method, nearest first. */
  List<CodeLine> before(CodeLine line) {
    return lines.stream()
        .filter(other -> other.methodStart() == line.methodStart())
        .filter(other -> other.number() < line.number())
        .sorted((a, b) -> b.number() - a.number())
        .toList();
  }

  /** The later lines of the same method, nearest first. */
  List<CodeLine> after(CodeLine line) {
    return lines.stream()
        .filter(other -> other.methodStart() == line.methodStart())
        .filter(other -> other.number() > line.number())
        .toList();
  }
}
