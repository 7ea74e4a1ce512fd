package malloclab.grader.worker.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import malloclab.ArrayHeap;
import malloclab.Heap;
import malloclab.WildAccessException;
import malloclab.grader.testing.Checkout;
import malloclab.grader.worker.runtime.Meter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@link Heap} promises. An allocator must not be able to tell which one it was given. */
class HeapContractTest {
  private static final int SIZE = 14;
  private static final List<Integer> FAR_OUTSIDE =
      List.of(0, 4, -4, Integer.MIN_VALUE, Integer.MAX_VALUE, ArrayHeap.BASE - 1);

  @AfterEach
  void forgetTheCountedSteps() {
    Meter.reset();
  }

  @Test
  void coversEveryImplementation() throws IOException {
    Pattern implementation =
        Pattern.compile("\\bimplements\\b[\\w\\s,.<>]*\\bHeap\\b[\\w\\s,.<>]*\\{");
    List<String> found = new ArrayList<>();
    for (String module : List.of("src", "checker/src", "grader/src")) {
      try (Stream<Path> files = Files.walk(Checkout.ROOT.resolve(module + "/main/java"))) {
        files
            .filter(
                file ->
                    Files.isRegularFile(file) && implementation.matcher(Checkout.read(file)).find())
            .forEach(file -> found.add(file.getFileName().toString()));
      }
    }
    assertThat(Stream.of(HeapUnderTest.values()))
        .map(kind -> kind.open(8, 8).getClass().getSimpleName() + ".java")
        .hasSameElementsAs(found);
  }

  @ParameterizedTest
  @EnumSource
  void startsEmpty(HeapUnderTest kind) {
    Heap heap = kind.open(100, 16);
    assertThat(heap.lo()).isPositive();
    assertThat(heap.lo() % 4096).isZero();
    assertThat(heap.hi()).isEqualTo(heap.lo() - 1);
    assertThat(heap.size()).isZero();
    assertThat(heap.alignment()).isEqualTo(16);
  }

  @ParameterizedTest
  @EnumSource
  void growsToItsLimitAndNoFurther(HeapUnderTest kind) {
    Heap heap = kind.open(100, 8);
    assertThat(heap.sbrk(60)).isEqualTo(heap.lo());
    assertThat(heap.sbrk(41)).isEqualTo(-1);
    assertThat(heap.sbrk(-1)).isEqualTo(-1);
    assertThat(heap.sbrk(Integer.MAX_VALUE)).isEqualTo(-1);
    assertThat(heap.sbrk(40)).isEqualTo(heap.lo() + 60);
    assertThat(heap.sbrk(0)).isEqualTo(heap.lo() + 100);
    assertThat(heap.size()).isEqualTo(100);
    assertThat(heap.hi()).isEqualTo(heap.lo() + 99);
  }

  @ParameterizedTest
  @EnumSource
  void refusesBytesAndRangesOutsideTheHeap(HeapUnderTest kind) {
    Heap heap = grown(kind);
    assertWild(1, false, heap::getByte);
    assertWild(1, true, at -> heap.putByte(at, 1));
    assertWild(2, false, heap::getShort);
    assertWild(2, true, at -> heap.putShort(at, 1));
    assertWild(4, false, at -> heap.copy(heap.lo(), at, 4));
    assertWild(4, true, at -> heap.copy(at, heap.lo(), 4));
    assertWild(4, true, at -> heap.fill(at, 4, 0));
    assertThatThrownBy(() -> heap.fill(heap.lo(), -1, 0)).isInstanceOf(WildAccessException.class);
    assertThatThrownBy(() -> heap.copy(heap.lo(), heap.lo(), -1))
        .isInstanceOf(WildAccessException.class);
    assertThat(bytesOf(heap)).isEqualTo(junk(SIZE));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TIMED_ALIGNED")
  void refusesWordsOutsideTheHeap(HeapUnderTest kind) {
    Heap heap = grown(kind);
    assertWild(4, false, heap::getInt);
    assertWild(4, true, at -> heap.putInt(at, 1));
    assertThatThrownBy(() -> heap.getLong(heap.hi() - 6)).isInstanceOf(WildAccessException.class);
    assertThat(bytesOf(heap)).isEqualTo(junk(SIZE));
    assertThatThrownBy(() -> heap.putLong(heap.hi() - 6, 1))
        .isInstanceOf(WildAccessException.class);
  }

  /** This is where it departs from the contract, and what it does in place of the check. */
  @Test
  void theAlignedTimedHeapFindsAWritePastTheBreakOnlyAfterwards()
      throws ReflectiveOperationException {
    Heap heap = grown(HeapUnderTest.TIMED_ALIGNED);
    assertThat(heap.getClass().getMethod("isCleanPastBreak").invoke(heap)).isEqualTo(true);
    heap.putInt(heap.lo() + 16, 1);
    assertThat(heap.getClass().getMethod("isCleanPastBreak").invoke(heap)).isEqualTo(false);
  }

  @ParameterizedTest
  @EnumSource
  void anEmptyRangeMayBeAnywhere(HeapUnderTest kind) {
    Heap heap = grown(kind);
    heap.fill(0, 0, 1);
    heap.copy(0, 0, 0);
    assertThat(bytesOf(heap)).isEqualTo(junk(SIZE));
  }

  @ParameterizedTest
  @EnumSource
  void behavesLikeLittleEndianBytesAsItGrows(HeapUnderTest kind) {
    for (int seed = 0; seed < 3; seed++) {
      Random random = new Random(seed);
      Heap heap = kind.open(203, 8);
      ByteBuffer model = ByteBuffer.wrap(junk(203)).order(ByteOrder.LITTLE_ENDIAN);
      heap.sbrk(11);
      for (int step = 0; step < 1500; step++) {
        heap.sbrk(step % 20 == 0 ? random.nextInt(9) : 0);
        int word = random.nextInt(heap.size() - 7) & (kind.checksWords() ? -1 : -4);
        int at = random.nextInt(heap.size() - 1);
        assertThat(
                new long[] {
                  heap.getLong(heap.lo() + word),
                  heap.getInt(heap.lo() + word),
                  heap.getShort(heap.lo() + at)
                })
            .isEqualTo(
                new long[] {model.getLong(word), model.getInt(word), model.getShort(at) & 0xffff});
        change(heap, model, word, random);
        assertThat(bytesOf(heap))
            .as("seed %d, step %d", seed, step)
            .isEqualTo(Arrays.copyOf(model.array(), heap.size()));
      }
    }
  }

  private static void change(Heap heap, ByteBuffer model, int word, Random random) {
    int at = random.nextInt(heap.size() - 1);
    int from = random.nextInt(heap.size());
    int bytes = random.nextInt(heap.size() - Math.max(at, from) + 1);
    long value = random.nextLong();
    switch (random.nextInt(6)) {
      case 0 -> {
        heap.putLong(heap.lo() + word, value);
        model.putLong(word, value);
      }
      case 1 -> {
        heap.putInt(heap.lo() + word, (int) value);
        model.putInt(word, (int) value);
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
        heap.fill(heap.lo() + at, bytes % 19, (int) value);
        Arrays.fill(model.array(), at, at + bytes % 19, (byte) value);
      }
      default -> {
        heap.copy(heap.lo() + at, heap.lo() + from, bytes);
        System.arraycopy(model.array(), from, model.array(), at, bytes);
      }
    }
  }

  private static void assertWild(int bytes, boolean write, IntConsumer access) {
    List<Integer> addresses = new ArrayList<>(FAR_OUTSIDE);
    // Only the last byte of the first is outside. The second is aligned.
    addresses.addAll(
        List.of(ArrayHeap.BASE + SIZE - bytes + 1, ArrayHeap.BASE + (SIZE - bytes + 4 & -4)));
    for (int address : addresses) {
      assertThatExceptionOfType(WildAccessException.class)
          .isThrownBy(() -> access.accept(address))
          .returns(address, WildAccessException::address)
          .returns(bytes, WildAccessException::bytes)
          .returns(write, WildAccessException::isWrite);
    }
  }

  private static Heap grown(HeapUnderTest kind) {
    Heap heap = kind.open(100, 8);
    heap.sbrk(SIZE);
    return heap;
  }

  private static byte[] bytesOf(Heap heap) {
    byte[] bytes = new byte[heap.size()];
    for (int i = 0; i < bytes.length; i++) {
      int value = heap.getByte(heap.lo() + i);
      if (value >>> 8 != 0) {
        throw new AssertionError("getByte gave " + value);
      }
      bytes[i] = (byte) value;
    }
    return bytes;
  }

  private static byte[] junk(int size) {
    byte[] bytes = new byte[size];
    for (int i = 0; i < size; i++) {
      bytes[i] = (byte) (ArrayHeap.JUNK >> 8 * (i % 4));
    }
    return bytes;
  }
}
