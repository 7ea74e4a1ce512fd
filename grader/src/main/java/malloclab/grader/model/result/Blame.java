package malloclab.grader.model.result;

import java.util.List;

/**
 * The lines of source that a fault names.
 *
 * @param stack the student's frames at the access to blame, innermost first
 * @param op the operation that made that access, or {@link #FAILING_OP}
 * @param accessors how many of the innermost frames are in accessors, such as {@code put}
 * @param suspects the lines that most probably hold the bug, the likeliest first
 */
public record Blame(List<Frame> stack, int op, int accessors, List<SuspectLine> suspects) {
  static final int FAILING_OP = -1;
  static final Blame NONE = new Blame(List.of(), FAILING_OP, 0, List.of());
}
