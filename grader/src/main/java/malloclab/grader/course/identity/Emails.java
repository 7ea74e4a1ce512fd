package malloclab.grader.course.identity;

import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parts of an email address. */
final class Emails {
  private static final Pattern ORGANISATION =
      Pattern.compile("[^.@]+\\.((ac|edu|co|com|org)\\.[a-z]{2}|[^.@]+)$");

  private Emails() {}

  static String localPart(Key email) {
    return email.comparable().replaceFirst("@.*", "");
  }

  /** The domain without any department, so that cs.example.edu gives example.edu. */
  static String organisation(Key email) {
    String domain = email.comparable().replaceFirst(".*@", "");
    Matcher last = ORGANISATION.matcher(domain);
    return last.find() ? last.group() : domain;
  }

  /** The organisation of more than half of these people's emails, or empty. */
  static String usualOrganisation(Stream<Identity> people) {
    List<String> all =
        people
            .flatMap(person -> person.ofKind(KeyKind.EMAIL).stream())
            .map(Emails::organisation)
            .toList();
    return all.stream()
        .distinct()
        .filter(one -> 2 * Collections.frequency(all, one) > all.size())
        .findFirst()
        .orElse("");
  }
}
