package malloclab.grader.intake;

import java.util.List;

/**
 * One row of a class, with the uploads of the latest attempt.
 *
 * @param key unique in the class
 * @param id the course site's id for the student, or empty
 * @param email or empty
 * @param attempt which attempt this is, as the site numbers or dates it, or empty
 */
public record Student(
    String key,
    String name,
    String id,
    String email,
    String attempt,
    boolean late,
    List<Upload> uploads,
    List<String> notes) {}
