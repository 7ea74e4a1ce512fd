package malloclab.grader.model.workload;

/** Reads the lines of one tool's log. */
interface LogForm {
  /** Where it puts the calls that it finds. */
  LoggedCalls calls();

  /** False if it does not understand the line. */
  boolean read(String line);

  /** Called at the end of the log. */
  void finish();

  /** What the tool needs in order to log any calls. */
  String requirement();
}
