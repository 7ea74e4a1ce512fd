package malloclab.grader.course.intake;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import malloclab.grader.course.identity.Identity;
import malloclab.grader.course.identity.KeyKind;
import malloclab.grader.course.intake.Claim.Attempt;
import malloclab.grader.support.SiteDates;

/**
 * {@code USER-ASSIGNMENT - NAME - TIME} for each attempt, as a folder or as a prefix of each file.
 */
final class BrightspaceSite implements Site {
  private static final Pattern NAME =
      Pattern.compile(
          "(?s)(?<user>\\d+)-\\d+ - (?<name>[^/]+?) - (?<time>(?:(?! - )[^/])*\\b(?:19|20)\\d\\d\\b(?:(?! - )[^/])+)(?:(?:/| - )(?<file>.*))?");

  /** Some sites add a login or a student number to the name. */
  private static final Pattern EXTRA =
      Pattern.compile("\\(([^()\\s]+)\\)|(?<![^\\s_-])([A-Za-z]{0,3}\\d{5,})(?![^\\s_-])");

  @Override
  public String label() {
    return "Brightspace";
  }

  @Override
  public boolean isMetadata(Upload entry) {
    return entry.path().equals("index.html");
  }

  @Override
  public List<Claim> claims(Upload entry) {
    Matcher name = NAME.matcher(entry.path());
    if (!name.matches()) {
      return List.of();
    }
    String time = name.group("time");
    String file = Objects.requireNonNullElse(name.group("file"), "");
    Optional<Attempt> dated = SiteDates.parse(time).map(Attempt::at);
    return List.of(
        new Claim(
            "user " + name.group("user"),
            identity(name.group("user"), name.group("name")),
            dated.orElse(Attempt.numbered(time, Attempt.UNKNOWN_ORDER)),
            entry.at(dated.isPresent() ? file : time + "/" + file)));
  }

  private static Identity identity(String user, String name) {
    Identity identity = Identity.of(KeyKind.NAME, name).with(KeyKind.BRIGHTSPACE_USER, user);
    for (Matcher extra = EXTRA.matcher(name); extra.find(); ) {
      identity = identity.with(KeyKind.FILE_NAME, extra.group(extra.group(1) != null ? 1 : 2));
    }
    return identity.with(KeyKind.NAME, EXTRA.matcher(name).replaceAll(" "));
  }
}
