package malloclab.grader.replay;

/**
 * How far the worker has got, for its watchdog thread. The fields are not volatile: they are
 * written for every operation, and the watchdog only needs to see them change eventually.
 */
public final class Progress {
  private static int op;
  private static int beats;

  private Progress() {}

  public static void reach(int operation) {
    op = operation;
    beats++;
  }

  public static int op() {
    return op;
  }

  /** Changes whenever a call starts. */
  public static int beats() {
    return beats;
  }
}
