package malloclab.grader.course.batch;

import malloclab.grader.support.Text;

/**
 * Points given by hand, on the scale of the lab's index.
 *
 * @param replaces whether they replace the grader's mark, or are added to it
 */
public record Adjustment(boolean replaces, double points, String reason) {
  @Override
  public String toString() {
    return (replaces ? "mark set to " : points < 0 ? "minus " : "plus ")
        + Text.fixed(Math.abs(points), 2)
        + ": "
        + reason;
  }
}
