package malloclab.grader.worker.replay;

import malloclab.grader.worker.runtime.Meter;

/** Counts {@link StepCosts#BY_PLACE}. */
final class PlaceCounter implements StepCounter {
  private static final int OPERATION = 10;
  private static final int PLACE = 3;
  private static final int BYTES_PER_STEP = 64;
  private static final int LIBRARY_CALL = 10;
  private static final int FREE_ITERATIONS = 200;

  /** Enough for a loop over single bytes. */
  private static final int FREE_ITERATIONS_PER_PLACE = Places.NEAR;

  private final Places places = new Places();

  /** Without the places and the iterations of the current operation, and any library calls. */
  private long settledSteps;

  private long settledIterations;

  /** By the current operation. */
  private long copiedBytes;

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
    copiedBytes = 0;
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
  public void copy(int bytes) {
    copiedBytes += bytes;
    fill(bytes);
  }

  @Override
  public void fill(int bytes) {
    settledSteps += bytes / BYTES_PER_STEP;
  }

  /**
   * What {@code copy} did not move, a loop did. That loop is charged as a copy, and not for its
   * places.
   */
  @Override
  public void moved(int bytes, int distance) {
    int byLoop = (int) Math.max(0, bytes - copiedBytes);
    int itsPlaces = byLoop / Places.NEAR + Math.min(byLoop, distance) / Places.NEAR;
    settledSteps += byLoop / BYTES_PER_STEP - (long) PLACE * Math.min(itsPlaces, places.count());
  }

  private long unsettledSteps() {
    long count = places.count();
    long free = FREE_ITERATIONS + FREE_ITERATIONS_PER_PLACE * count;
    return PLACE * count + Math.max(0, Meter.iterations - settledIterations - free);
  }
}
