package malloclab;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** What every heap must do is tested by {@code HeapContractTest}, in the grader. */
class ArrayHeapTest {
  @Test
  void newMemoryHoldsJunkEvenAfterUse() {
    ArrayHeap heap = new ArrayHeap();
    heap.fill(heap.sbrk(100_001), 100_001, 0);
    heap.reset();
    int start = heap.sbrk(300_000);
    for (int offset = 0; offset < 300_000; offset += 4) {
      assertThat(heap.getInt(start + offset)).isEqualTo(ArrayHeap.JUNK);
    }
  }
}
