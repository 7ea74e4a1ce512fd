package malloclab.grader.worker.suspects;

import malloclab.Heap;

/**
 * An edit calls this in place of {@code sbrk}, in case a loop that clears the new memory is
 * missing.
 */
final class ClearingSbrk {
  private ClearingSbrk() {}

  static int sbrk(Heap heap, int bytes) {
    int start = heap.sbrk(bytes);
    if (start != -1) {
      heap.fill(start, bytes, 0);
    }
    return start;
  }
}
