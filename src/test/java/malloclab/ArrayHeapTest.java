package malloclab;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void behavesLikeLittleEndianBytesAtAnyAlignment(int seed) {
    int size = 67;
    Random random = new Random(seed);
    Heap heap = new ArrayHeap();
    int base = heap.sbrk(size);
    heap.fill(base, size, 0);
    ByteBuffer model = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    for (int step = 0; step < 5000; step++) {
      change(heap, model, random);
      for (int at = 0; at + 8 <= size; at++) {
        assertThat(heap.getLong(base + at)).isEqualTo(model.getLong(at));
      }
      int at = random.nextInt(size - 3);
      assertThat(heap.getInt(base + at)).isEqualTo(model.getInt(at));
      assertThat(heap.getShort(base + at)).isEqualTo(model.getShort(at) & 0xffff);
      assertThat(heap.getByte(base + at)).isEqualTo(model.get(at) & 0xff);
    }
  }

  private static void change(Heap heap, ByteBuffer model, Random random) {
    int at = random.nextInt(heap.size() - 7);
    int from = random.nextInt(heap.size());
    int bytes = random.nextInt(heap.size() - Math.max(at, from) + 1);
    long value = random.nextLong();
    switch (random.nextInt(6)) {
      case 0 -> {
        heap.putLong(heap.lo() + at, value);
        model.putLong(at, value);
      }
      case 1 -> {
        heap.putInt(heap.lo() + at, (int) value);
        model.putInt(at, (int) value);
      }
      case 2 -> {
        heap.putShort(heap.lo() + at, (int) value);
        model.putShort(at, (short) value);
      }
      case 3 -> {
        heap.putByte(heap.lo() + at, (int) value);
        model.put(at, (byte) value);
      }
      case 4 -> {
        heap.fill(heap.lo() + at, bytes % 11, (int) value);
        Arrays.fill(model.array(), at, at + bytes % 11, (byte) value);
      }
      default -> {
        heap.copy(heap.lo() + at, heap.lo() + from, bytes);
        System.arraycopy(model.array(), from, model.array(), at, bytes);
      }
    }
  }
}
