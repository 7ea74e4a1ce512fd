package malloclab.grader.model.result;

/**
 * A line of the student's source.
 *
 * @param function the name of the method or C function that holds it, or empty
 */
public record Frame(String file, int line, String function) {
  public Frame(String file, int line) {
    this(file, line, "");
  }

  /** Such as "mm.c:61 in place". */
  public String withFunction() {
    return function.isEmpty() ? toString() : this + " in " + function;
  }

  @Override
  public String toString() {
    return file + ":" + line;
  }
}
