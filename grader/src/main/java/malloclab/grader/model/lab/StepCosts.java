package malloclab.grader.model.lab;

/** A table of what costs how many steps. docs/lab-files.md has each table. */
public enum StepCosts {
  /** One step for each access and each iteration. */
  BY_ACCESS,
  /** Steps for each place in the heap that an operation uses, however it is written. */
  BY_PLACE
}
