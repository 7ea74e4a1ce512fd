package malloclab.grader.model.trace;

/** How much a trace counts toward each part of the score. 0 means checked but not scored. */
public record Weight(double util, double throughput) {
  public static final Weight FULL = new Weight(1, 1);

  /** From a CMU header's code: 0 neither, 1 both, 2 utilisation only, 3 throughput only. */
  static Weight ofCmuCode(long code) {
    return new Weight(code == 1 || code == 2 ? 1 : 0, code == 1 || code == 3 ? 1 : 0);
  }

  public boolean isScored() {
    return util > 0 || throughput > 0;
  }

  public boolean isFull() {
    return util == 1 && throughput == 1;
  }
}
