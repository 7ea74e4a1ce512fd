package malloclab.grader.worker.observe;

import malloclab.Heap;
import malloclab.checker.Finding;

/** The first writes of the current call. They show a footer that the payload has since covered. */
final class RecentWrites {
  private static final int MOST_WRITES = 200;
  private static final int NEAR = 8;

  private final int[] addresses = new int[MOST_WRITES];
  private final int[] values = new int[MOST_WRITES];
  private int count;

  void add(int address, long value) {
    if (count < MOST_WRITES) {
      addresses[count] = address;
      values[count++] = (int) value;
    }
  }

  void clear() {
    count = 0;
  }

  /**
   * Whether the block of a header-footer finding got a footer just before the right place. Then the
   * allocator means to have footers.
   */
  boolean misplacedFooter(Finding finding, Heap heap) {
    int header = finding.words().get(0);
    int footer = finding.words().get(1);
    for (int i = 0; i < count; i++) {
      int address = addresses[i];
      if (address > header
          && address < footer
          && address >= footer - NEAR
          && values[i] == heap.getInt(header)) {
        return true;
      }
    }
    return false;
  }
}
