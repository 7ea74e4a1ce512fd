package malloclab.grader.course.batch;

import java.util.List;
import malloclab.grader.course.intake.Work;

/**
 * One submission after grading.
 *
 * @param fileName its name in the output folder
 * @param notes what became of the files that were not graded
 * @param report what {@code ./grade -v} says of it, or empty if it was not graded
 * @param reused whether the mark is an earlier run's
 */
public record Graded(
    Work work, String fileName, Mark mark, List<String> notes, String report, boolean reused) {}
