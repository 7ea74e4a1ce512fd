package malloclab.grader.course.gradebook;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Numbers as gradebooks write them, with a point or a comma before the decimals. */
final class Points {
  static final Pattern NUMBER = Pattern.compile("\\d+([.,]\\d+)*");

  private Points() {}

  /** 0 for what is not a number, or is as ambiguous as 1,000. */
  static double parse(String number) {
    String ungrouped = number.replaceAll("[.,](?=\\d{3}[.,])", "");
    boolean clear = ungrouped.matches("\\d+([.,](\\d\\d?|\\d{4,}))?");
    return clear ? Double.parseDouble(ungrouped.replace(',', '.')) : 0;
  }

  /** As in the first example that has decimals; with none, as goes with the separator. */
  static char decimalMark(Stream<String> examples, char separator) {
    return examples
        .filter(cell -> cell.matches("[\\d.,]*\\d[.,]\\d\\d?"))
        .map(cell -> cell.charAt(Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','))))
        .findFirst()
        .orElse(separator == ';' ? ',' : '.');
  }
}
