package malloclab.grader.model.lab;

/** Something that a run does in addition to finding the mark. */
public enum Probe {
  /** Runs mm_check after every operation. */
  DEBUG,
  STATS,
  DUMP,
  /** Says where the points went. */
  EXPLAIN,
  /** Records the viewer's data. */
  TIMELINE,
  /** Reduces the first failing trace. */
  SHRINK,
  /** Diagnoses every failing trace, and not only the one that a text report shows. */
  EVERY_CAUSE,
  /** Searches for the lines that hold the bug of the first failing trace. */
  SUSPECTS
}
