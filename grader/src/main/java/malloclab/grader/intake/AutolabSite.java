package malloclab.grader.intake;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import malloclab.grader.intake.Claim.Attempt;
import malloclab.grader.intake.Claim.Owner;

/** {@code EMAIL_VERSION_FILE}, with every version. */
final class AutolabSite implements Site {
  private static final Pattern NAME = Pattern.compile("(?s)([^/@]+@[^/_]+)_(\\d{1,9})_(.+)");

  @Override
  public String label() {
    return "Autolab";
  }

  @Override
  public List<Claim> claims(Upload entry) {
    Matcher name = NAME.matcher(entry.path());
    if (!name.matches()) {
      return List.of();
    }
    Attempt attempt =
        new Attempt("version " + name.group(2), Long.parseLong(name.group(2)), 0, false, null);
    return List.of(
        new Claim(new Owner(name.group(1), "", name.group(1)), attempt, entry.at(name.group(3))));
  }
}
