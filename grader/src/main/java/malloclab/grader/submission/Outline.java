package malloclab.grader.submission;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a source file declares and mentions, from its words alone. It has to work on files that do
 * not compile, and without the cost of starting a compiler.
 */
final class Outline {
  private static final Set<String> TYPE_KEYWORDS = Set.of("class", "interface", "enum", "record");

  private static final int MOST_TYPES = 200;

  /** A declared type, with the simple names of its supertypes. */
  record Type(String name, boolean concrete, boolean topLevel, List<String> supertypes) {}

  private final SourceFile file;
  private final String packageName;
  private final List<Type> types;
  private final Set<String> mentions;

  private Outline(SourceFile file, String packageName, List<Type> types, Set<String> mentions) {
    this.file = file;
    this.packageName = packageName;
    this.types = types;
    this.mentions = mentions;
  }

  static Outline of(SourceFile file) {
    List<String> tokens = tokens(file.text());
    List<Type> types = new ArrayList<>();
    String packageName = "";
    int depth = 0;
    for (int i = 0; i + 1 < tokens.size(); i++) {
      String token = tokens.get(i);
      depth += token.equals("{") ? 1 : token.equals("}") ? -1 : 0;
      if (token.equals("package") && depth == 0) {
        packageName = String.join("", tokens.subList(i + 1, find(tokens, i + 1, ";")));
      } else if (TYPE_KEYWORDS.contains(token)
          && isWord(tokens.get(i + 1))
          && types.size() < MOST_TYPES) {
        types.add(type(tokens, i, depth == 0));
      }
    }
    return new Outline(file, packageName, types, new LinkedHashSet<>(tokens));
  }

  SourceFile file() {
    return file;
  }

  /** Empty for the unnamed package. */
  String packageName() {
    return packageName;
  }

  List<Type> types() {
    return types;
  }

  /** Every word outside comments and literals, in order. */
  Set<String> mentions() {
    return mentions;
  }

  boolean declares(String name) {
    for (Type type : types) {
      if (type.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** JUnit is not on a submission's class path, so such a file could never compile. */
  boolean isTest() {
    return mentions.contains("junit") || mentions.contains("testng");
  }

  private static Type type(List<String> tokens, int keyword, boolean topLevel) {
    List<String> modifiers = tokens.subList(Math.max(0, keyword - 3), keyword);
    boolean concrete = !tokens.get(keyword).equals("interface") && !modifiers.contains("abstract");
    List<String> heading = tokens.subList(keyword + 2, find(tokens, keyword + 2, "{"));
    return new Type(tokens.get(keyword + 1), concrete, topLevel, List.copyOf(heading));
  }

  /** Headings are short, and the bound keeps a file of nothing but keywords from taking long. */
  private static int find(List<String> tokens, int from, String wanted) {
    int at = from;
    while (at < Math.min(tokens.size(), from + 64) && !tokens.get(at).equals(wanted)) {
      at++;
    }
    return at;
  }

  private static boolean isWord(String token) {
    return Character.isJavaIdentifierStart(token.charAt(0));
  }

  static List<String> tokens(String source) {
    char[] text = source.toCharArray();
    List<String> tokens = new ArrayList<>();
    int at = 0;
    while (at < text.length) {
      char c = text[at];
      int end = at + 1;
      if (c == '/' && source.startsWith("//", at)) {
        end = endOfLine(text, at);
      } else if (c == '/' && source.startsWith("/*", at)) {
        end = after(source, "*/", at + 2);
      } else if (c == '"' && source.startsWith("\"\"\"", at)) {
        end = after(source, "\"\"\"", at + 3);
      } else if (c == '"' || c == '\'') {
        end = endOfLiteral(text, at);
      } else if (c > ' ') {
        while (end < text.length && isWordPart(c) && isWordPart(text[end])) {
          end++;
        }
        tokens.add(source.substring(at, end));
      }
      at = end;
    }
    return tokens;
  }

  private static boolean isWordPart(char c) {
    return c >= 'a' && c <= 'z' || c > ' ' && Character.isJavaIdentifierPart(c);
  }

  private static int after(String source, String closing, int from) {
    int found = source.indexOf(closing, from);
    return found < 0 ? source.length() : found + closing.length();
  }

  private static int endOfLine(char[] text, int from) {
    int at = from;
    while (at < text.length && text[at] != '\n' && text[at] != '\r') {
      at++;
    }
    return at;
  }

  private static int endOfLiteral(char[] text, int start) {
    int at = start + 1;
    while (at < text.length && text[at] != text[start] && text[at] != '\n') {
      at += text[at] == '\\' ? 2 : 1;
    }
    return at + 1;
  }
}
