package malloclab.grader.model.score;

import org.jspecify.annotations.Nullable;

/**
 * A mark and the figures behind it. After any fault the figures are null, and only {@code
 * correctPoints} can be above 0.
 *
 * @param util the weighted mean over traces
 * @param kops over the traces that count for throughput, by the lab's kind of mean
 */
public record Score(
    @Nullable Double util,
    @Nullable Double kops,
    double correctPoints,
    double utilPoints,
    double thruPoints,
    double maxIndex,
    boolean belowCutoff) {
  public static Score withoutFigures(double correctPoints, double maxIndex) {
    return new Score(null, null, correctPoints, 0, 0, maxIndex, false);
  }

  public double index() {
    return correctPoints + utilPoints + thruPoints;
  }
}
