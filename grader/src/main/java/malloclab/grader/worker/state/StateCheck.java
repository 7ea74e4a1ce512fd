package malloclab.grader.worker.state;

import malloclab.Heap;
import malloclab.MmAllocator;
import malloclab.grader.model.lab.Conditions;
import malloclab.grader.worker.runtime.LoadedProgram;
import malloclab.grader.worker.runtime.c.CAllocator;

/** Measures what an allocator keeps outside the heap, for one replay. */
public interface StateCheck {
  /**
   * Call it after {@code init}, and after any later call. A broken rule is a {@link
   * FaultException}.
   */
  void check();

  /** Call it after the student's own checker, which may keep data of its own. */
  default void excuseChecker() {}

  /** The check for a program's language. */
  static StateCheck of(
      LoadedProgram program, Conditions conditions, MmAllocator allocator, Heap heap) {
    return switch (program.language()) {
      case JAVA -> new JavaStateCheck(program, conditions, allocator, heap);
      case C -> new CStateCheck(((CAllocator) allocator).memory(), conditions);
    };
  }
}
