package malloclab.grader.course.batch;

/** Something in one submission for a person to look at. It is stored as JSON under these names. */
public record Lead(LeadKind kind, String message) {}
