package malloclab.grader.worker;

/** A fault of the grader or of the machine. It is never a mark. */
public final class GraderFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public GraderFailure(String message) {
    super(message);
  }
}
