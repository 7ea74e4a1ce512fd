package malloclab.grader.worker.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import malloclab.ArrayHeap;
import malloclab.checker.PayloadPatterns;
import org.junit.jupiter.api.Test;

class PatternsTest {
  /** Longer than two cycles of the pattern. */
  private static final int SIZE = 70_000;

  private final PayloadPatterns patterns = new PayloadPatterns();
  private final ArrayHeap memory = new ArrayHeap();
  private final int block = memory.sbrk(SIZE + 8) + 1;

  @Test
  void findsTheFirstChangedByteOfABlockThatWasFilledInTwoParts() {
    Random random = new Random(1);
    for (int op = 1; op < 50; op++) {
      int seed = PayloadPatterns.seedFor(op);
      int split = random.nextInt(SIZE);
      patterns.fill(memory, block, seed, split, SIZE);
      patterns.fill(memory, block, seed, 0, split);
      assertThat(patterns.firstDamaged(memory, block, seed, SIZE)).isEqualTo(-1);
      int at = random.nextInt(SIZE);
      memory.putByte(block + SIZE - 1, 0);
      memory.putByte(block + at, memory.getByte(block + at) ^ 1);
      assertThat(patterns.firstDamaged(memory, block, seed, SIZE)).isEqualTo(at);
      assertThat(patterns.firstDamaged(memory, block, seed, at)).isEqualTo(-1);
    }
  }

  @Test
  void noByteCanBeMistakenForZeroOrJunk() {
    patterns.fill(memory, block, 0, 0, SIZE);
    assertThat(IntStream.range(0, SIZE).map(at -> memory.getByte(block + at)).distinct())
        .doesNotContain(0, 0xde, 0xad, 0xbe, 0xef);
  }

  @Test
  void anotherBlocksBytesOrAShiftedCopyDoNotPass() {
    patterns.fill(memory, block, PayloadPatterns.seedFor(1), 0, SIZE);
    for (int other = 2; other < 2000; other++) {
      assertThat(patterns.firstDamaged(memory, block, PayloadPatterns.seedFor(other), 8))
          .isNotNegative();
      assertThat(patterns.firstDamaged(memory, block + other, PayloadPatterns.seedFor(1), 8))
          .isNotNegative();
    }
  }

  @Test
  void findsTheFirstByteThatCallocDidNotClear() {
    memory.fill(block, SIZE, 0);
    assertThat(patterns.firstNonZero(memory, block, SIZE)).isEqualTo(-1);
    assertThat(patterns.firstNonZero(memory, block, SIZE + 1)).isEqualTo(SIZE);
  }
}
