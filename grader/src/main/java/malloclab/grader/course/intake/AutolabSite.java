package malloclab.grader.course.intake;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import malloclab.grader.course.identity.Identity;
import malloclab.grader.course.identity.KeyKind;
import malloclab.grader.course.intake.Claim.Attempt;

/**
 * {@code EMAIL_VERSION_FILE}, or {@code VERSION_EMAIL_FILE} if the file's name has an underscore.
 */
final class AutolabSite implements Site {
  private static final String EMAIL = "(?<email>[^/@]+@[^/_]+)";
  private static final String VERSION = "(?<version>\\d{1,9})";
  private static final Pattern EMAIL_FIRST =
      Pattern.compile("(?s)" + EMAIL + "_" + VERSION + "_(?<file>.+)");
  private static final Pattern VERSION_FIRST =
      Pattern.compile("(?s)" + VERSION + "_" + EMAIL + "_(?<file>[^/]*_.+)");

  /** One assessment has one form, and an email may itself start with a number. */
  private final Pattern form;

  AutolabSite(List<Upload> entries) {
    form =
        count(entries, VERSION_FIRST) >= Math.max(1, count(entries, EMAIL_FIRST))
            ? VERSION_FIRST
            : EMAIL_FIRST;
  }

  private static long count(List<Upload> entries, Pattern form) {
    return entries.stream().filter(entry -> form.matcher(entry.path()).matches()).count();
  }

  @Override
  public String label() {
    return "Autolab";
  }

  @Override
  public List<Claim> claims(Upload entry) {
    Matcher name = form.matcher(entry.path());
    if (!name.matches()) {
      return List.of();
    }
    String email = name.group("email");
    Attempt attempt =
        Attempt.numbered("version " + name.group("version"), Long.parseLong(name.group("version")));
    Upload upload = entry.at(name.group("file"));
    return List.of(
        new Claim(
            "email " + email,
            Identity.of(KeyKind.EMAIL, email),
            attempt,
            entry.rest().isEmpty() ? upload.renamed() : upload));
  }
}
