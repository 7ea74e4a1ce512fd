package malloclab.grader.support;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Small pieces of wording, and the escaping that stops users' text from controlling a terminal. */
public final class Text {
  private static final int NAMES_SHOWN = 8;

  private Text() {}

  /**
   * Makes one line of a user's text safe to print. Control characters are spelled out, and the
   * words that course scripts search the output for are broken, so that it cannot be mistaken for a
   * mark.
   */
  public static String safe(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isControl(c)) {
        String digits = Integer.toHexString(c);
        out.append("\\u").append("0".repeat(4 - digits.length())).append(digits);
      } else {
        out.append(c);
      }
    }
    return out.toString()
        .replace("perfidx:", "perfidx :")
        .replace("correct:", "correct :")
        .replace("Perf index", "Perf-index");
  }

  /** Includes the characters that reorder text or end a line. */
  private static boolean isControl(char c) {
    return c != '\t' && Character.isISOControl(c)
        || c >= 0x2028 && c <= 0x202e
        || c >= 0x2066 && c <= 0x2069;
  }

  /** Cuts text to at most {@code limit} characters, marking the cut. */
  public static String shorten(String text, int limit) {
    if (text.length() <= limit) {
      return text;
    }
    int end = limit - 3;
    return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "...";
  }

  /** A list of names, of which only the first few are shown. */
  public static String brief(List<String> names) {
    List<String> shown = new ArrayList<>();
    for (String name : names.subList(0, Math.min(names.size(), NAMES_SHOWN))) {
      shown.add(shorten(name, 200));
    }
    int more = names.size() - shown.size();
    return String.join(", ", shown) + (more > 0 ? " and " + more + " more" : "");
  }

  /** Quotes a word for a POSIX shell, if it needs it. */
  public static String shellWord(String word) {
    boolean plain = !word.isEmpty();
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      plain &= Character.isLetterOrDigit(c) || "_-+=.,/:@%".indexOf(c) >= 0;
    }
    return plain ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** An address, as {@code 0x10000208}. */
  public static String hex(int address) {
    String digits = Integer.toHexString(address);
    return "0x" + "0".repeat(8 - digits.length()) + digits;
  }

  /** A count with its noun: "1 byte", "2 bytes". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** A number with so many decimals, rounded as C's printf does, and the same in every locale. */
  public static String fixed(double value, int decimals) {
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** Pads on the left. */
  public static String right(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }

  /** Pads on the right. */
  public static String left(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
