package malloclab.grader.model.workload;

/** Reads the lines of one tool's log. */
abstract class LogForm {
  /** Where it puts the calls that it finds. */
  final LoggedCalls calls;

  LogForm(LoggedCalls calls) {
    this.calls = calls;
  }

  /** False if it does not understand the line. */
  abstract boolean read(String line);

  /** Called at the end of the log. */
  abstract void finish();

  /** What the tool needs in order to log any calls. */
  abstract String requirement();
}
