package malloclab.grader.model.lab;

import java.util.Locale;

/** What throughput is measured with. */
public enum Clock {
  /** Real time, in a pass of its own. */
  WALL,
  /** Counted steps of 1 ns each, the same on every machine. */
  STEPS;

  public static final double SECONDS_PER_STEP = 1e-9;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
