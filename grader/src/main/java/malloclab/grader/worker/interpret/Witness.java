package malloclab.grader.worker.interpret;

/** Is told of what interpreted code does. It learns of the heap from a {@code HeapListener}. */
public interface Witness {
  /** A method starts. Its arguments have been evaluated. */
  void entered(Procedure procedure);

  /** The method that was entered last has returned. */
  void left();

  /** A statement is about to run, with these numbers in the locals. */
  void running(Node statement, long[] locals);

  /** An expression has given a number. */
  default void evaluated(Node expression, long value) {}

  /** A local is named by its slot, a field by itself, and an element by its array and index. */
  default void read(Object place) {}

  default void wrote(Object place) {}
}
