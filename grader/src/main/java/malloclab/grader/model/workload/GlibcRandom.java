package malloclab.grader.model.workload;

/** The sequence of glibc's {@code rand()} after {@code srand(0)}: an additive lagged generator. */
final class GlibcRandom {
  private static final int LONG_LAG = 31;
  private static final int SHORT_LAG = 3;
  private static final int DISCARDED = 310;

  private final int[] recent = new int[LONG_LAG];
  private int at = SHORT_LAG;

  GlibcRandom() {
    recent[0] = 1;
    for (int i = 1; i < LONG_LAG; i++) {
      recent[i] = (int) (16807L * recent[i - 1] % Integer.MAX_VALUE);
    }
    for (int i = 0; i < DISCARDED; i++) {
      next();
    }
  }

  int next() {
    recent[at] += recent[(at + LONG_LAG - SHORT_LAG) % LONG_LAG];
    int value = recent[at] >>> 1;
    at = (at + 1) % LONG_LAG;
    return value;
  }
}
