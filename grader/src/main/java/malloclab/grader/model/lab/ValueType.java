package malloclab.grader.model.lab;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import malloclab.checker.LayoutWord;
import malloclab.grader.support.Spelling;

/**
 * What a setting accepts. Values are kept as text, in the one spelling that {@link #parse} gives.
 */
record ValueType(ValueKind kind, double min, double max, List<String> choices) {
  /** Joins the items of a list. No file name has one. */
  static final String SEPARATOR = "\0";

  static final ValueType TEXT = of(ValueKind.TEXT, 0, 0);
  static final ValueType LIST = of(ValueKind.LIST, 0, 0);
  static final ValueType LAYOUT = of(ValueKind.LAYOUT, 0, 0);
  static final ValueType SEED = of(ValueKind.SEED, 0, 0);
  static final ValueType FLAG = new ValueType(ValueKind.FLAG, 0, 0, List.of("true", "false"));

  private static final List<String> UNITS = List.of("", "k", "m", "g");

  /** A value that its setting cannot take. The message says what it can. */
  static final class BadValue extends Exception {
    private static final long serialVersionUID = 1;

    BadValue(String expected, String value) {
      super("must be " + expected + ", not '" + value + "'");
    }

    BadValue(String message) {
      super(message);
    }
  }

  static ValueType of(ValueKind kind, double min, double max) {
    return new ValueType(kind, min, max, List.of());
  }

  static ValueType choice(String... choices) {
    return new ValueType(ValueKind.CHOICE, 0, 0, List.of(choices));
  }

  String parse(String typed) throws BadValue {
    String text = typed.strip();
    return switch (kind) {
      case TEXT, LIST -> text;
      case FLAG, CHOICE -> parseChoice(text);
      case LAYOUT -> parseLayout(text);
      case SEED -> parseSeed(text);
      case BYTES -> parseBytes(text);
      case INTEGER, POWER_OF_TWO, NUMBER -> parseNumber(text);
    };
  }

  /** A parsed value as a lab file writes it. */
  String toToml(String value) {
    return switch (kind) {
      case TEXT, CHOICE, LAYOUT -> quote(value);
      case SEED -> value.equals("none") ? quote(value) : value;
      case BYTES -> quote(describeBytes(Long.parseLong(value)));
      case LIST ->
          "[" + String.join(", ", items(value).stream().map(ValueType::quote).toList()) + "]";
      default -> value;
    };
  }

  static List<String> items(String list) {
    return list.isEmpty() ? List.of() : List.of(list.split(SEPARATOR));
  }

  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : text.toCharArray()) {
      if (Character.isISOControl(c)) {
        quoted.append(String.format("\\u%04x", (int) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }

  static String describeBytes(long bytes) {
    for (int power = UNITS.size() - 1; power > 0; power--) {
      if (bytes > 0 && bytes % (1L << 10 * power) == 0) {
        return (bytes >> 10 * power) + UNITS.get(power).toUpperCase(Locale.ROOT) + "iB";
      }
    }
    return bytes + "B";
  }

  private String parseChoice(String text) throws BadValue {
    String lower = text.toLowerCase(Locale.ROOT);
    if (choices.contains(lower)) {
      return lower;
    }
    String valid = "must be one of " + String.join(", ", choices) + ", not '" + text + "'";
    throw new BadValue(valid + Spelling.suggest(lower, choices));
  }

  private static String parseLayout(String text) throws BadValue {
    try {
      LayoutWord.parse(text);
      return text;
    } catch (IllegalArgumentException e) {
      throw new BadValue(String.valueOf(e.getMessage()));
    }
  }

  private static String parseSeed(String text) throws BadValue {
    try {
      return text.equals("none") ? text : Long.toString(Long.parseLong(text));
    } catch (NumberFormatException e) {
      throw new BadValue("a whole number, or \"none\"", text);
    }
  }

  private String parseBytes(String text) throws BadValue {
    String range = describeBytes((long) min) + " to " + describeBytes((long) max);
    BadValue bad = new BadValue("a size from " + range + ", such as 4096 or \"20MiB\"", text);
    int unitAt = text.length();
    while (unitAt > 0 && Character.isLetter(text.charAt(unitAt - 1))) {
      unitAt--;
    }
    String unit = text.substring(unitAt).toLowerCase(Locale.ROOT);
    for (int power = 0; power < UNITS.size(); power++) {
      String prefix = UNITS.get(power);
      // Courses write 20 MB for 20 * 2^20, so every spelling of a unit is the binary one.
      if (unit.equals(prefix) || unit.equals(prefix + "b") || unit.equals(prefix + "ib")) {
        BigDecimal number = decimal(text.substring(0, unitAt).strip(), bad);
        return inRange(number.multiply(BigDecimal.valueOf(1L << 10 * power)), true, bad);
      }
    }
    throw bad;
  }

  private String parseNumber(String text) throws BadValue {
    String what =
        kind == ValueKind.NUMBER
            ? "a number"
            : kind == ValueKind.INTEGER ? "a whole number" : "a power of 2";
    String range = plain(BigDecimal.valueOf(min)) + " to " + plain(BigDecimal.valueOf(max));
    BadValue bad = new BadValue(what + " from " + range, text);
    String value = inRange(decimal(text, bad), kind != ValueKind.NUMBER, bad);
    if (kind == ValueKind.POWER_OF_TWO && Long.bitCount(Long.parseLong(value)) != 1) {
      throw bad;
    }
    return value;
  }

  private static BigDecimal decimal(String text, BadValue bad) throws BadValue {
    try {
      BigDecimal number = new BigDecimal(text.replace("_", ""));
      if (Math.abs(number.scale()) > 30) {
        throw bad;
      }
      return number;
    } catch (NumberFormatException e) {
      throw bad;
    }
  }

  private String inRange(BigDecimal number, boolean whole, BadValue bad) throws BadValue {
    double value = number.doubleValue();
    if (value < min || value > max || whole && number.stripTrailingZeros().scale() > 0) {
      throw bad;
    }
    return plain(number);
  }

  static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
