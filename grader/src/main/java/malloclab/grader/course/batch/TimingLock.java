package malloclab.grader.course.batch;

import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import malloclab.grader.pipeline.RunListener;

/** Lets a batch's threads work together, but lets nothing else run during a wall-clock pass. */
final class TimingLock implements RunListener {
  /** A fair lock, so that a waiting pass runs before any new work. */
  private final ReentrantReadWriteLock machine = new ReentrantReadWriteLock(true);

  /** Runs work that must not overlap another thread's timing. */
  <T> T work(Supplier<T> work) {
    machine.readLock().lock();
    try {
      return work.get();
    } finally {
      machine.readLock().unlock();
    }
  }

  @Override
  public void beforeTiming() {
    machine.readLock().unlock();
    machine.writeLock().lock();
  }

  @Override
  public void afterTiming() {
    machine.writeLock().unlock();
    machine.readLock().lock();
  }
}
