package malloclab.grader.model.result;

import java.util.List;

/**
 * The lines of source that a fault names.
 *
 * @param stack the student's frames at the access to blame, innermost first
 * @param accessors how many of the innermost frames are in accessors, such as {@code put}
 * @param suspects the lines that most probably hold the bug, the likeliest first
 */
public record Blame(List<Frame> stack, int accessors, List<SuspectLine> suspects) {
  static final Blame NONE = new Blame(List.of(), 0, List.of());
}
