package malloclab.grader.model.trace;

import malloclab.grader.support.InputException;

/** A trace that only a 64-bit heap could hold. A suite may skip it, if it is not scored. */
public final class HugeTraceException extends InputException {
  private static final long serialVersionUID = 1;

  private final boolean isScored;

  HugeTraceException(InputException refusal, Weight weight) {
    super(String.valueOf(refusal.getMessage()));
    this.isScored = weight.isScored();
  }

  /** By its header. */
  public boolean isScored() {
    return isScored;
  }
}
