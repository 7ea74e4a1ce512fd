package malloclab.grader.course.identity;

import java.time.LocalDateTime;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a gradebook says about one student.
 *
 * @param group the student's team, or empty
 * @param submittedAt in the site's time zone, if it is given
 */
public record Enrolment(
    Identity identity, String group, Set<Status> statuses, @Nullable LocalDateTime submittedAt) {
  /** What Moodle may say of a submission. */
  public enum Status {
    LATE,
    DRAFT,
    LOCKED
  }

  public static Enrolment of(Identity identity) {
    return new Enrolment(identity, "", Set.of(), null);
  }
}
