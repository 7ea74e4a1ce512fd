package malloclab.grader.intake;

import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A layout's word on whose an entry is.
 *
 * @param upload the entry, under the name that the student gave it
 */
record Claim(Owner owner, Attempt attempt, Upload upload) {
  /**
   * A student. Two claims are for the same one if their emails are equal, or failing those, their
   * ids or names.
   */
  record Owner(String name, String id, String email) {
    String identity() {
      return !email.isEmpty() ? "email " + email : !id.isEmpty() ? "id " + id : "name " + name;
    }
  }

  /**
   * One handing-in.
   *
   * @param order greater for a later attempt
   * @param fileOrder within an attempt, greater for a later copy of the same file
   */
  record Attempt(
      String label, long order, long fileOrder, boolean late, @Nullable LocalDateTime time) {
    static final Attempt ONLY = new Attempt("", 0, 0, false, null);
  }
}
