package malloclab.grader.worker.replay;

/**
 * How far the worker has got, for its watchdog thread. The fields are not volatile: they are
 * written for every operation, and the watchdog only needs to see them change eventually.
 */
public final class Progress {
  private int op;
  private int beats;

  public void reach(int operation) {
    op = operation;
    beats++;
  }

  public int op() {
    return op;
  }

  /** Changes whenever a call starts. */
  public int beats() {
    return beats;
  }
}
