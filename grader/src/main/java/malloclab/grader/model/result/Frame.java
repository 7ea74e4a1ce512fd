package malloclab.grader.model.result;

/** A line of the student's source. */
public record Frame(String file, int line) {
  @Override
  public String toString() {
    return file + ":" + line;
  }
}
