package malloclab.grader.worker.replay;

import malloclab.grader.model.lab.StepCosts;
import malloclab.grader.worker.runtime.Meter;

/** Counts the steps of one replay after another, by one table of {@link StepCosts}. */
interface StepCounter {
  /** Every step of this table is one unit of the meter's work. */
  StepCounter BY_ACCESS = () -> Meter.work();

  static StepCounter of(StepCosts costs) {
    return switch (costs) {
      case BY_ACCESS -> BY_ACCESS;
      case BY_PLACE -> new PlaceCounter();
    };
  }

  /** The steps since the replay began. */
  long steps();

  /** The meter's counts must be zero. */
  default void beginReplay() {}

  default void beginOperation() {}

  /** Makes room for a heap of this size. */
  default void cover(int heapBytes) {}

  /** A read or a write at an address inside the heap. */
  default void touch(int address) {}

  default void copy(int bytes) {}

  default void fill(int bytes) {}

  /** A realloc has moved so many bytes of payload by this distance, and they were checked. */
  default void moved(int bytes, int distance) {}
}
