package malloclab.grader.worker.replay;

import malloclab.grader.worker.runtime.Meter;

/** Counts {@link StepCosts#BY_PLACE}. */
final class PlaceCounter implements StepCounter {
  private static final int OPERATION = 10;
  private static final int PLACE = 3;
  private static final int BYTES_PER_STEP = 64;
  private static final int LIBRARY_CALL = 10;
  private static final int FREE_ITERATIONS = 200;
  private static final int FREE_ITERATIONS_PER_PLACE = 20;

  private final Places places = new Places();

  /** Without the places and the iterations of the current operation, and any library calls. */
  private long settledSteps;

  private long settledIterations;

  @Override
  public long steps() {
    return settledSteps + unsettledSteps() + LIBRARY_CALL * Meter.libraryCalls;
  }

  @Override
  public void beginReplay() {
    places.forgetHeap();
    settledSteps = 0;
    settledIterations = 0;
  }

  @Override
  public void beginOperation() {
    settledSteps += unsettledSteps() + OPERATION;
    settledIterations = Meter.iterations;
    places.clear();
  }

  @Override
  public void cover(int heapBytes) {
    places.cover(heapBytes);
  }

  @Override
  public void touch(int address) {
    places.add(address);
  }

  @Override
  public void copyOrFill(int bytes) {
    settledSteps += bytes / BYTES_PER_STEP;
  }

  private long unsettledSteps() {
    long count = places.count();
    long free = FREE_ITERATIONS + FREE_ITERATIONS_PER_PLACE * count;
    return PLACE * count + Math.max(0, Meter.iterations - settledIterations - free);
  }
}
