package malloclab.grader.course.intake;

import java.util.List;
import malloclab.grader.course.identity.Enrolment;

/** How one course site names the things in one download. */
interface Site {
  /** The name that reports use. */
  String label();

  /** Whose an entry is: nobody's if the name is not this site's, and several for a team's work. */
  List<Claim> claims(Upload entry);

  /**
   * Whether the download has what only this site's downloads have, beyond names that it can read.
   */
  default boolean isCertain() {
    return true;
  }

  /** Whether an entry is the site's own bookkeeping. */
  default boolean isMetadata(Upload entry) {
    return false;
  }

  /** Corrects who owns what, where the names of files alone do not say. */
  default List<Work> withOwners(List<Work> works, List<Enrolment> enrolled) {
    return works;
  }

  /** The path at which the site takes back feedback on this entry, or empty if it takes none. */
  default String feedbackPath(Upload entry) {
    return "";
  }
}
