package malloclab.grader.intake;

import java.util.List;

/** How one course site names the things in its download. */
interface Site {
  /** The name that reports use. */
  String label();

  /** Whose an entry is: nobody's if the name is not this site's, and several for group work. */
  List<Claim> claims(Upload entry);

  /** Whether an entry is the site's own bookkeeping. */
  default boolean isMetadata(Upload entry) {
    return false;
  }
}
