package malloclab.grader.worker.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import malloclab.ArrayHeap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveBytesTest {
  private static final int BASE = ArrayHeap.BASE;
  private static final int SIZE = 700;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void answersLikeABitSet(int seed) {
    Random random = new Random(seed);
    LiveBytes live = new LiveBytes();
    BitSet model = new BitSet();
    for (int step = 0; step < 2000; step++) {
      int from = random.nextInt(SIZE);
      int to = from + random.nextInt(random.nextBoolean() ? 9 : 200);
      boolean value = random.nextBoolean();
      live.set(BASE + from, BASE + to, value);
      model.set(from, to, value);

      from = random.nextInt(SIZE);
      to = from + random.nextInt(200);
      int nextLive = model.nextSetBit(from) < 0 ? Integer.MAX_VALUE : model.nextSetBit(from);
      assertThat(live.firstLive(BASE + from, BASE + to) - BASE).isEqualTo(Math.min(to, nextLive));
      assertThat(live.firstDead(BASE + from, BASE + to) - BASE)
          .isEqualTo(Math.min(to, model.nextClearBit(from)));
      int bytes = 1 + random.nextInt(8);
      boolean crossesAWord = from / 64 != (from + bytes - 1) / 64;
      assertThat(live.mayTouch(BASE + from, bytes))
          .isEqualTo(crossesAWord || nextLive < from + bytes);
    }
  }

  @Test
  void keepsItsBitsAsItGrowsAndClearsThemAll() {
    int size = (1 << 20) + 3;
    LiveBytes live = new LiveBytes();
    live.set(BASE + 5, BASE + 6, true);
    live.cover(size);
    live.set(BASE + size - 1, BASE + size, true);
    assertThat(live.firstLive(BASE, BASE + size)).isEqualTo(BASE + 5);
    assertThat(live.firstLive(BASE + 6, BASE + size)).isEqualTo(BASE + size - 1);
    live.clearAll(size);
    assertThat(live.firstLive(BASE, BASE + size)).isEqualTo(BASE + size);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -8, BASE - 8, Integer.MIN_VALUE, Integer.MAX_VALUE})
  void aWildAddressIsLeftToTheFullCheck(int address) {
    assertThat(new LiveBytes().mayTouch(address, 1)).isTrue();
  }
}
