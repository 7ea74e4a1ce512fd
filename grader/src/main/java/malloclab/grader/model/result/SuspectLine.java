package malloclab.grader.model.result;

/**
 * A line that may hold the bug.
 *
 * @param evidence why, as a phrase that starts with a small letter
 */
public record SuspectLine(Frame frame, String evidence) {}
