package malloclab.grader.course.intake;

import malloclab.grader.course.identity.Identity;

/**
 * One row of a class.
 *
 * @param key unique in the class
 */
public record Student(String key, Identity identity, Work work) {
  /** The name of the submission, if it is not just this student's own. Otherwise empty. */
  public String team() {
    return work.members().size() > 1 ? work.name() : "";
  }
}
