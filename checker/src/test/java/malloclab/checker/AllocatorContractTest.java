package malloclab.checker;

import static malloclab.MmAllocator.NULL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import malloclab.ArrayHeap;
import malloclab.BadFreeException;
import malloclab.Heap;
import malloclab.MmAllocator;
import malloclab.allocators.ExplicitAllocator;
import malloclab.allocators.Fit;
import malloclab.allocators.ImplicitAllocator;
import malloclab.allocators.LinkedAllocator;
import malloclab.allocators.SeglistAllocator;
import malloclab.allocators.StaffAllocator;
import malloclab.allocators.TinyAllocator;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One contract for every reference allocator. It does not rely on the grader's driver. */
class AllocatorContractTest {
  private static final int LARGEST_ALIGNMENT = 4096;

  static List<Arguments> allocators() {
    return allocatorsAt(List.of(1, 8, 16, 64));
  }

  static List<Arguments> allocatorsAtEveryAlignment() {
    return allocatorsAt(
        Stream.iterate(1, alignment -> alignment <= LARGEST_ALIGNMENT, alignment -> 2 * alignment)
            .toList());
  }

  private static List<Arguments> allocatorsAt(List<Integer> alignments) {
    Map<String, Supplier<MmAllocator>> all = new TreeMap<>();
    for (Fit fit : Fit.values()) {
      all.put("implicit " + fit, () -> new ImplicitAllocator(fit));
      all.put("explicit " + fit, () -> new ExplicitAllocator(fit));
      all.put("linked " + fit, () -> new LinkedAllocator(24, fit));
    }
    all.put("seglist", SeglistAllocator::new);
    all.put("seglist off", () -> new SeglistAllocator(SeglistAllocator.OFF));
    all.put("staff", StaffAllocator::new);
    all.put("tiny", TinyAllocator::new);
    List<Arguments> cases = new ArrayList<>();
    for (int alignment : alignments) {
      all.forEach((name, maker) -> cases.add(Arguments.of(Named.of(name, maker.get()), alignment)));
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("allocators")
  void keepsTheEdgesOfTheContract(MmAllocator allocator, int alignment) {
    Heap heap = new ArrayHeap(1 << 16, alignment);
    allocator.init(heap);
    allocator.free(NULL);
    int block = allocator.realloc(NULL, 10);
    heap.fill(block, 10, 7);
    for (int tooLarge : List.of(1 << 16, 1 << 30, Integer.MAX_VALUE)) {
      assertThat(allocator.malloc(tooLarge)).isEqualTo(NULL);
      assertThat(allocator.realloc(block, tooLarge)).isEqualTo(NULL);
    }
    assertThat(heap.getByte(block + 9)).isEqualTo(7);
    assertThat(allocator.realloc(block, 0)).isEqualTo(NULL);
    assertThat(allocator.calloc(65536, 65537)).isEqualTo(NULL);
    assertThat(allocator.calloc(-2, -2)).isEqualTo(NULL);
    assertThat(MmCheck.check(heap, allocator)).isEmpty();
  }

  /**
   * The small heap runs out again and again, which tests every path that must then undo nothing.
   */
  @ParameterizedTest
  @MethodSource("allocators")
  void survivesRandomUse(MmAllocator allocator, int alignment) {
    for (int limit : List.of(1 << 22, 20_000)) {
      Heap heap = new ArrayHeap(limit, alignment);
      allocator.init(heap);
      MmCheck checker = new MmCheck(heap);
      assertThat(checker.understands(allocator.layout())).isTrue();
      Program program = new Program(allocator, heap, new Random(limit + alignment));
      for (int step = 0; step < 4000; step++) {
        program.step(step / 1000 % 2 == 0);
        assertThat(checker.check(allocator.layout())).isEmpty();
        allocator.check();
      }
      assertThat(program.served).isGreaterThan(200);
    }
  }

  /** A heap may be too small even for the allocator's prologue. Then every request gets NULL. */
  @ParameterizedTest
  @MethodSource("allocatorsAtEveryAlignment")
  void servesOrRefusesInAHeapOfAnySize(MmAllocator allocator, int alignment) {
    for (int limit = 16; limit < 140; limit++) {
      use(allocator, new ArrayHeap(limit, alignment), 20);
    }
    for (int size = 256; size <= 4 * LARGEST_ALIGNMENT; size *= 2) {
      for (int limit : List.of(size - 1, size, size + 1, size + 16, size + 80, size + alignment)) {
        use(allocator, new ArrayHeap(limit, alignment), 100);
      }
    }
    int served = use(allocator, new ArrayHeap(1 << 22, alignment), 1000);
    // At that alignment, the only aligned address after tiny's first header is the arena's end.
    boolean hasRoom = !(allocator instanceof TinyAllocator && alignment == LARGEST_ALIGNMENT);
    assertThat(served > 0).isEqualTo(hasRoom);
  }

  /** Returns how many requests were served. */
  private static int use(MmAllocator allocator, Heap heap, int steps) {
    allocator.init(heap);
    MmCheck checker = new MmCheck(heap);
    Program program = new Program(allocator, heap, new Random(steps + heap.alignment()));
    for (int step = 0; step < steps; step++) {
      assertThat(checker.check(allocator.layout())).isEmpty();
      allocator.check();
      program.step(step < steps / 2);
    }
    return program.served;
  }

  @ParameterizedTest
  @CsvSource({"16,5", "100,33", "4095,1365"})
  void tinyUsesAllOfAHeapThatIsSmallerThanItsArena(int limit, int blocks) {
    MmAllocator tiny = new TinyAllocator();
    tiny.init(new ArrayHeap(limit, 1));
    assertThat(Stream.generate(() -> tiny.malloc(1)).takeWhile(block -> block != NULL).toList())
        .hasSize(blocks);
  }

  @ParameterizedTest
  @CsvSource({"1,1365", "64,62", "2046,2", "4094,1"})
  void tinyHoldsAsManyBlocksAsItsHeaderAllows(int size, int blocks) {
    MmAllocator tiny = new TinyAllocator();
    tiny.init(new ArrayHeap(4096, 1));
    int held = 0;
    while (tiny.malloc(size) != NULL) {
      held++;
    }
    assertThat(held).isEqualTo(blocks);
  }

  @Test
  void tinyRejectsMisuseWithoutChangingTheHeap() {
    ArrayHeap heap = new ArrayHeap(4096, 1);
    MmAllocator tiny = new TinyAllocator();
    tiny.init(heap);
    int live = tiny.malloc(100);
    int freed = tiny.malloc(100);
    tiny.free(freed);
    int[] before = heap.words().clone();
    for (int address : List.of(heap.lo() - 8, heap.lo(), heap.hi() + 1, live + 10, freed)) {
      assertThatThrownBy(() -> tiny.free(address)).isInstanceOf(BadFreeException.class);
    }
    assertThat(heap.words()).isEqualTo(before);
  }

  /** Allocates at random, and checks each block's place and contents. */
  private static final class Program {
    private final MmAllocator allocator;
    private final Heap heap;
    private final Random random;
    private final TreeMap<Integer, Integer> sizes = new TreeMap<>();
    private int served;

    Program(MmAllocator allocator, Heap heap, Random random) {
      this.allocator = allocator;
      this.heap = heap;
      this.random = random;
    }

    void step(boolean growing) {
      int size =
          random.nextInt(8) > 0
              ? 1 + 7 * random.nextInt(5)
              : 1 + random.nextInt(2 << random.nextInt(12));
      Integer block = sizes.ceilingKey(heap.lo() + random.nextInt(heap.size() + 1));
      block = block == null && !sizes.isEmpty() ? sizes.lastKey() : block;
      int choice = random.nextInt(10);
      if (block == null || choice < (growing ? 6 : 1)) {
        int made = choice % 2 == 0 ? allocator.malloc(size) : allocator.calloc(size, 1);
        keep(made, size, choice % 2 == 0 ? 0 : size, 0);
      } else if (choice < 8) {
        expect(block, sizes.remove(block), block);
        allocator.free(block);
      } else {
        int moved = allocator.realloc(block, size);
        keep(moved, size, moved == NULL ? 0 : Math.min(size, sizes.remove(block)), block);
      }
    }

    private void keep(int block, int size, int keptBytes, int oldTag) {
      if (block == NULL) {
        return;
      }
      served++;
      assertThat(block % heap.alignment()).isZero();
      Map.Entry<Integer, Integer> below = sizes.floorEntry(block + size - 1);
      assertThat(below == null || below.getKey() + below.getValue() <= block)
          .as("no overlap")
          .isTrue();
      expect(block, keptBytes, oldTag);
      heap.fill(block, size, tag(block));
      sizes.put(block, size);
    }

    private void expect(int block, int bytes, int owner) {
      for (int at = 0; at < bytes; at++) {
        if (heap.getByte(block + at) != tag(owner)) {
          throw new AssertionError("byte " + at + " of block " + block + " was lost");
        }
      }
    }

    private static int tag(int block) {
      return block == NULL ? 0 : 1 + block % 251;
    }
  }
}
