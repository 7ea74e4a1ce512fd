package malloclab.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import malloclab.ArrayHeap;
import malloclab.Heap;
import malloclab.MmAllocator;
import malloclab.allocators.SeglistAllocator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckedAllocatorTest {
  /** Never reuses memory. Each test overrides one call with a wrong one. */
  private static class Bump implements MmAllocator {
    Heap heap;

    @Override
    public void init(Heap given) {
      heap = given;
    }

    @Override
    public int malloc(int size) {
      int block = heap.sbrk((size + 7) & ~7);
      return block == -1 ? NULL : block;
    }

    @Override
    public void free(int ptr) {}

    @Override
    public int realloc(int ptr, int size) {
      return malloc(size);
    }

    @Override
    public int calloc(int count, int size) {
      return malloc(count * size);
    }
  }

  private static CheckedAllocator checked(MmAllocator allocator) {
    return new CheckedAllocator(allocator, new ArrayHeap(1 << 20, 8));
  }

  @Test
  void aCorrectAllocatorPassesRandomCalls() {
    Random random = new Random(1);
    CheckedAllocator mm = checked(new SeglistAllocator()).withHeapCheck();
    int[] blocks = new int[20];
    for (int i = 0; i < 2000; i++) {
      int slot = random.nextInt(blocks.length);
      blocks[slot] = mm.realloc(blocks[slot], random.nextInt(4) * random.nextInt(700));
    }
    mm.mallocMustFail(1 << 21);

    assertThat(Arrays.stream(blocks).filter(block -> block != MmAllocator.NULL))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({"0, overlap", "4, misaligned", "4096, outside-heap", "-268435456, out-of-memory"})
  void aWrongResultHasItsKind(int offset, String kind) {
    CheckedAllocator mm =
        checked(
            new Bump() {
              @Override
              public int malloc(int size) {
                return heap.size() == 0 ? super.malloc(64) : heap.lo() + offset;
              }
            });
    mm.malloc(16);

    assertThatThrownBy(() -> mm.malloc(8))
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith(kind + ": malloc(8)");
  }

  @Test
  void aWriteIntoAPayloadFailsWithTheStackOfTheWrite() {
    CheckedAllocator mm =
        checked(
            new Bump() {
              @Override
              public void free(int ptr) {
                heap.putInt(ptr - 4, 0);
              }
            });
    mm.malloc(16);
    int second = mm.malloc(16);

    assertThatThrownBy(() -> mm.free(second))
        .hasMessageContaining("payload-damaged: free(0x10000010) changed byte 12")
        .cause()
        .hasStackTraceContaining("CheckedAllocatorTest$")
        .hasMessageContaining("0x1000000c");
  }

  @Test
  void reallocMustKeepThePayloadAndCallocMustClearIt() {
    CheckedAllocator mm = checked(new Bump());
    int block = mm.malloc(16);

    assertThatThrownBy(() -> mm.realloc(block, 32)).hasMessageContaining("did not keep byte 0");
    assertThatThrownBy(() -> mm.calloc(2, 8)).hasMessageContaining("not zero");
    assertThatThrownBy(() -> mm.mallocMustFail(8)).hasMessageStartingWith("not-refused");
    assertThatThrownBy(() -> mm.freeMustFail(block + 4)).hasMessageStartingWith("not-refused");
  }

  @Test
  void aLoopThatNeverEndsIsStopped() {
    CheckedAllocator mm =
        checked(
            new Bump() {
              @Override
              public void free(int ptr) {
                while (heap.getInt(ptr) != 0) {
                  heap.size();
                }
              }
            });
    int block = mm.malloc(16);

    assertThatThrownBy(() -> mm.free(block)).hasMessageStartingWith("endless");
  }
}
