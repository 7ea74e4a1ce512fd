package malloclab.grader.intake;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import malloclab.grader.intake.Claim.Attempt;
import malloclab.grader.intake.Claim.Owner;

/** {@code NAME_PARTICIPANT_assignsubmission_file[_]}, as a folder or as a prefix of each file. */
final class MoodleSite implements Site {
  static final String LABEL = "Moodle";

  private static final Pattern NAME =
      Pattern.compile("(?s)([^/]*?)_(\\d+)_assignsubmission_[a-z]+_?/?(.*)");

  @Override
  public String label() {
    return LABEL;
  }

  @Override
  public List<Claim> claims(Upload entry) {
    Matcher name = NAME.matcher(entry.path());
    return name.matches()
        ? List.of(
            new Claim(
                new Owner(name.group(1), name.group(2), ""), Attempt.ONLY, entry.at(name.group(3))))
        : List.of();
  }
}
