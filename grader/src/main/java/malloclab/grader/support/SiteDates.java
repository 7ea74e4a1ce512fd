package malloclab.grader.support;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a date and time as course sites write them for people, with the month as a word. */
public final class SiteDates {
  private static final Pattern YEAR_AND_TIME =
      Pattern.compile(
          "(?i)(.*?)\\b((?:19|20)\\d\\d)\\b\\D*?(\\d{1,2})(?:[:._h]| h )?(\\d\\d)(?:[:._]\\d\\d)?\\s*(?:([ap])\\.?\\s?m\\.?)?");
  private static final Pattern DAY = Pattern.compile("\\b\\d{1,2}\\b");
  private static final List<String> LANGUAGES =
      List.of("en", "fr", "es", "de", "nl", "pt", "it", "sv");

  /** The full and short names of the months, in lower case. */
  private static final Map<String, Month> MONTHS = months();

  private SiteDates() {}

  /** Such as "Mar 1, 2026 905 PM" or "Sunday, 1 March 2026, 9:00 PM". Empty for any other form. */
  public static Optional<LocalDateTime> parse(String text) {
    Matcher parts = YEAR_AND_TIME.matcher(text.replaceAll("[\\u00a0\\u202f]", " ").strip());
    if (!parts.matches()) {
      return Optional.empty();
    }
    // A weekday comes first, and its short name may be a month's in another language.
    Optional<Month> month =
        Arrays.stream(parts.group(1).toLowerCase(Locale.ROOT).split("\\P{L}+"))
            .filter(MONTHS::containsKey)
            .reduce((first, last) -> last)
            .map(MONTHS::get);
    List<String> days = DAY.matcher(parts.group(1)).results().map(MatchResult::group).toList();
    if (month.isEmpty() || days.size() != 1) {
      return Optional.empty();
    }
    int hour = Integer.parseInt(parts.group(3));
    if (parts.group(5) != null) {
      hour = hour % 12 + (parts.group(5).equalsIgnoreCase("p") ? 12 : 0);
    }
    try {
      return Optional.of(
          LocalDateTime.of(
              Integer.parseInt(parts.group(2)),
              month.get(),
              Integer.parseInt(days.get(0)),
              hour,
              Integer.parseInt(parts.group(4))));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static Map<String, Month> months() {
    Map<String, Month> months = new HashMap<>(Map.of("sept", Month.SEPTEMBER));
    for (String language : LANGUAGES) {
      for (Month month : Month.values()) {
        for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
          months.putIfAbsent(
              month
                  .getDisplayName(style, Locale.forLanguageTag(language))
                  .toLowerCase(Locale.ROOT)
                  .replace(".", ""),
              month);
        }
      }
    }
    return months;
  }
}
