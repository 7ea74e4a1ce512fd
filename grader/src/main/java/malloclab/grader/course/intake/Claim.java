package malloclab.grader.course.intake;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import malloclab.grader.course.identity.Identity;
import org.jspecify.annotations.Nullable;

/**
 * A site's word on whose an entry is.
 *
 * @param owner equal for all of one student's entries
 * @param upload the entry, under the name that the student gave it
 */
record Claim(String owner, Identity identity, Attempt attempt, Upload upload) {
  /**
   * One attempt that was handed in.
   *
   * @param order greater for a later attempt, or {@link #UNKNOWN_ORDER}
   * @param fileOrder within an attempt, greater for a later copy of the same file
   * @param sharedAs equal for the students who handed it in together, or empty
   */
  record Attempt(
      String label,
      long order,
      long fileOrder,
      boolean late,
      @Nullable LocalDateTime time,
      String sharedAs) {
    static final long UNKNOWN_ORDER = Long.MIN_VALUE;
    static final Attempt ONLY = numbered("", 0);

    static Attempt numbered(String label, long order) {
      return new Attempt(label, order, 0, false, null, "");
    }

    static Attempt at(LocalDateTime time) {
      return new Attempt(time.toString(), time.toEpochSecond(ZoneOffset.UTC), 0, false, time, "");
    }
  }
}
