package malloclab.grader.compile.c;

import java.util.regex.Pattern;
import malloclab.grader.model.submission.SourceFile;

/** What can be seen in a C file before it is compiled. It only decides which files to compile. */
final class CText {
  private final String code;

  CText(SourceFile file) {
    this.code = withoutComments(file.text()).replaceAll(" {2,}", " ");
  }

  String code() {
    return code;
  }

  boolean defines(String function) {
    return Pattern.compile("\\b" + function + "\\s*+\\([^;{}()]{0,200}+\\)\\s*+\\{")
        .matcher(code)
        .find();
  }

  boolean isAllocator() {
    return defines("mm_init") || defines("mm_malloc");
  }

  /** The files of a course's driver define these, and the grader takes their place. */
  boolean isPartOfADriver() {
    return defines("main") || defines("mem_sbrk") || defines("mm_sbrk");
  }

  boolean statesAlignment() {
    return Pattern.compile("(?i)alignas\\s*\\(|__attribute[^;]{0,80}aligned").matcher(code).find();
  }

  /** Comments and literals become spaces. Everything else stays in its place. */
  static String withoutComments(String text) {
    StringBuilder code = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      int next = at + 1;
      if (text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        next = end < 0 ? text.length() : end + 2;
      } else if (text.startsWith("//", at) || c == '"' || c == '\'') {
        next = endOfLiteral(text, at + 1, c == '/' ? '\n' : c);
      }
      for (int i = at; i < next; i++) {
        char old = text.charAt(i);
        code.append(next == at + 1 || old == '\n' || old == '\r' ? old : ' ');
      }
      at = next;
    }
    return code.toString();
  }

  private static int endOfLiteral(String text, int from, char closing) {
    int at = from;
    while (at < text.length()
        && text.charAt(at) != closing
        && "\r\n".indexOf(text.charAt(at)) < 0) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(text.length(), at + 1);
  }
}
