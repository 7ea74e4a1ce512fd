package malloclab.grader.score;

import org.jspecify.annotations.Nullable;

/**
 * A mark and the figures behind it. After any fault the figures are null and the points are 0.
 *
 * @param util the weighted mean over traces
 * @param kops over the traces that count for throughput, by the lab's kind of mean
 */
public record Score(
    @Nullable Double util,
    @Nullable Double kops,
    double utilPoints,
    double thruPoints,
    double maxIndex) {

  public double index() {
    return utilPoints + thruPoints;
  }
}
