package malloclab.grader.course.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import malloclab.grader.course.identity.Identity;
import malloclab.grader.course.identity.KeyKind;
import malloclab.grader.course.intake.Claim.Attempt;

/** {@code ASSIGNMENT_USER_attempt_TIME_FILE}, and a {@code .txt} receipt for each attempt. */
final class BlackboardSite implements Site {
  private static final Pattern NAME =
      Pattern.compile("(?s)([^/]+?)_attempt_(\\d{4}(?:-\\d\\d){5})(?:\\.txt|_(.+))");
  private static final Pattern RECEIPT = Pattern.compile("[^:\\n]*: *(.*) \\((.+)\\)");
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd-HH-mm-ss");

  /** By what comes before {@code _attempt_}. */
  private final Map<String, Identity> owners = new HashMap<>();

  /**
   * Both parts may hold underscores. The receipts, or else the prefix that all names share, show
   * where they divide.
   */
  BlackboardSite(List<Upload> entries) {
    TreeSet<String> prefixes = new TreeSet<>();
    for (Upload entry : entries) {
      Matcher name = NAME.matcher(entry.path());
      if (name.matches()) {
        prefixes.add(name.group(1));
        if (name.group(3) == null && entry.kind() == EntryKind.FILE) {
          readReceipt(name.group(1), entry);
        }
      }
    }
    for (String prefix : prefixes) {
      int shared = Arrays.mismatch(prefixes.first().toCharArray(), prefixes.last().toCharArray());
      String user =
          prefix.substring(prefix.lastIndexOf('_', shared < 0 ? prefix.length() : shared - 1) + 1);
      owners.putIfAbsent(prefix, Identity.of(KeyKind.LOGIN, user));
    }
  }

  private void readReceipt(String prefix, Upload receipt) {
    try (InputStream in = receipt.opener().open()) {
      Matcher first =
          RECEIPT.matcher(
              new String(in.readNBytes(512), UTF_8).lines().findFirst().orElse("").strip());
      if (first.matches() && prefix.endsWith("_" + first.group(2))) {
        owners.put(
            prefix, Identity.of(KeyKind.LOGIN, first.group(2)).with(KeyKind.NAME, first.group(1)));
      }
    } catch (IOException e) {
      owners.remove(prefix);
    }
  }

  @Override
  public String label() {
    return "Blackboard";
  }

  @Override
  public List<Claim> claims(Upload entry) {
    Matcher name = NAME.matcher(entry.path());
    Identity owner = name.matches() ? owners.get(name.group(1)) : null;
    if (owner == null) {
      return List.of();
    }
    try {
      Attempt attempt = Attempt.at(LocalDateTime.parse(name.group(2), TIME));
      // A receipt shows that there was an attempt, and has nothing to grade.
      return List.of(
          new Claim(
              "login " + owner.name(),
              owner,
              attempt,
              entry.at(name.group(3) == null ? "" : name.group(3))));
    } catch (DateTimeParseException e) {
      return List.of();
    }
  }
}
