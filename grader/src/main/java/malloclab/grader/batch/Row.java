package malloclab.grader.batch;

import java.util.List;
import malloclab.grader.intake.Student;

/**
 * One student of a finished batch.
 *
 * @param fileName the student's name as it appears in the output folder
 * @param notes what became of the files that were not graded
 * @param reused whether the mark is an earlier run's
 */
public record Row(Student student, String fileName, Mark mark, List<String> notes, boolean reused) {
  /** The feedback file, relative to the output folder. */
  public String feedbackPath() {
    return OutputFolder.FEEDBACK + "/" + fileName + ".txt";
  }
}
