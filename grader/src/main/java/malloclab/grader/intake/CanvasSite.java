package malloclab.grader.intake;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import malloclab.grader.intake.Claim.Attempt;
import malloclab.grader.intake.Claim.Owner;

/** {@code NAME[_LATE]_USER_ATTACHMENT_FILE}, or {@code [LATE_]anon_ID_ATTACHMENT_FILE}. */
final class CanvasSite implements Site {
  static final String LABEL = "Canvas";

  private static final Pattern ANONYMOUS =
      Pattern.compile("(?s)(LATE_)?anon_([A-Za-z0-9]+)_(\\d{1,18})_(.+)");
  private static final Pattern NUMBERS = Pattern.compile("(?=_(\\d{1,18})_(\\d{1,18})_.)");
  private static final Pattern TYPED_IN = Pattern.compile("(?s)(.*)_(\\d+)_((?:text|link)\\.html)");
  private static final Pattern LATE = Pattern.compile("(^|_)LATE$|_late$");

  @Override
  public String label() {
    return LABEL;
  }

  @Override
  public List<Claim> claims(Upload entry) {
    String top = entry.top();
    Matcher anonymous = ANONYMOUS.matcher(top);
    if (anonymous.matches()) {
      String name = "anon_" + anonymous.group(2) + (anonymous.group(1) == null ? "" : "_LATE");
      return claim(entry, name, anonymous.group(2), anonymous.group(3), anonymous.start(4));
    }
    // A name or a file may have numbers of its own, and Canvas's ids are the longest pair.
    List<Claim> best = List.of();
    int bestDigits = 0;
    for (Matcher numbers = NUMBERS.matcher(top); numbers.find(); ) {
      int digits = Math.min(numbers.group(1).length(), numbers.group(2).length());
      if (digits > bestDigits) {
        bestDigits = digits;
        best =
            claim(
                entry,
                top.substring(0, numbers.start()),
                numbers.group(1),
                numbers.group(2),
                numbers.end(2) + 1);
      }
    }
    Matcher typed = TYPED_IN.matcher(top);
    return best.isEmpty() && typed.matches()
        ? claim(entry, typed.group(1), typed.group(2), "0", typed.start(3))
        : best;
  }

  private static List<Claim> claim(
      Upload entry, String prefix, String user, String attachment, int fileStart) {
    Matcher late = LATE.matcher(prefix);
    boolean isLate = late.find();
    String name = isLate ? prefix.substring(0, late.start()) : prefix;
    return List.of(
        new Claim(
            new Owner(name.isEmpty() ? user : name, user, ""),
            new Attempt("", 0, Long.parseLong(attachment), isLate, null),
            entry.at(entry.path().substring(fileStart))));
  }
}
