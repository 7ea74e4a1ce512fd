package malloclab.grader.model.lab;

import org.jspecify.annotations.Nullable;

/**
 * What a run records in addition to the mark.
 *
 * @param debug run mm_check after every operation
 * @param at the operation after which to take statistics and the dump, or {@link #AT_SAMPLE}
 * @param explain say where the points went
 * @param timeline record the viewer's data
 * @param shrink reduce the first failing trace
 * @param everyCause diagnose every failing trace, and not only the one that a text report shows
 * @param suspects search for the lines that hold the bug of the first failing trace
 * @param accesses the heap accesses to list, or null
 */
public record Probes(
    boolean debug,
    boolean stats,
    boolean dump,
    int at,
    boolean explain,
    boolean timeline,
    boolean shrink,
    boolean everyCause,
    boolean suspects,
    @Nullable AccessQuery accesses) {

  /** At a trace's sample point if it has one, and else at its end. */
  public static final int AT_SAMPLE = -1;

  public static final Probes NONE =
      new Probes(false, false, false, AT_SAMPLE, false, false, false, false, false, null);

  /** Whether anything is recorded that is only shown, and so must not change the mark. */
  public boolean records() {
    return stats || dump || explain || timeline || accesses != null;
  }

  /** Whether the recording takes enough time or memory to make a run fail. */
  public boolean recordsMuch() {
    return stats || dump || timeline || accesses != null;
  }

  public Probes withoutRecording() {
    return new Probes(debug, false, false, at, false, false, shrink, everyCause, suspects, null);
  }

  /** For the variants after the first, of which only the lost points are shown. */
  public Probes forFurtherVariants() {
    return new Probes(debug, false, false, at, explain, false, shrink, everyCause, suspects, null);
  }

  /** What a student would see with {@code -v}. */
  public static Probes forFeedback(Lab lab) {
    return new Probes(
        false, lab.flag(Setting.STATS), false, AT_SAMPLE, true, false, false, false, true, null);
  }
}
