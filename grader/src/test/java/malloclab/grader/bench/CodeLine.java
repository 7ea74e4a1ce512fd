package malloclab.grader.bench;

import java.util.regex.Pattern;

/**
 * A line of a method, a function or a macro with arguments, without its comments.
 *
 * @param number counts from 1
 * @param head the method's name and parameters on its first line, and otherwise the indentation
 * @param body the rest, which a bug may change
 * @param methodStart the number of the method's first line
 */
record CodeLine(int number, String head, String body, String method, int methodStart) {
  private static final Pattern ONLY_STRUCTURE = Pattern.compile("([\\s{}]|else)*");

  String text() {
    return head + body;
  }

  int indent() {
    return text().length() - text().stripLeading().length();
  }

  /** False for a line of braces, which a report has no reason to name. */
  boolean hasCode() {
    return !ONLY_STRUCTURE.matcher(text()).matches();
  }
}
