package malloclab.grader.model.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VariantsTest {
  private static final int LARGE_HEAP = 1 << 30;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 16})
  void aSeedMovesEachSizeALittleAndKeepsTheOrder(int count) {
    TraceBuilder builder = new TraceBuilder("t");
    for (int id = 0; id < 300; id++) {
      builder.malloc(id, id % 2 == 0 ? 448 : 8 * id).realloc(id, 5000 + 5 * id);
    }
    Trace trace = builder.build();
    for (int seed = 0; seed < 64; seed++) {
      int index = seed % count;
      Trace variant = Variants.of(trace, seed, count, LARGE_HEAP).get(index);
      assertThat(variant.sizes())
          .isEqualTo(Variants.of(trace, seed, count, LARGE_HEAP).get(index).sizes());
      assertThat(variant.ops()).isEqualTo(trace.ops());
      assertThat(variant.sizes()[0]).isNotEqualTo(448).isEqualTo(variant.sizes()[4]);
      for (int i = 0; i < trace.length(); i++) {
        assertThat(Math.abs(variant.sizes()[i] - trace.sizes()[i]))
            .isLessThanOrEqualTo(3 + trace.sizes()[i] / 14);
      }
      assertThat(IntStream.range(0, 300).map(id -> variant.sizes()[2 * id + 1]).toArray())
          .isSorted();
      assertThat(Variants.of(trace, seed, count, (int) trace.peakBytes()).get(index).peakBytes())
          .isLessThanOrEqualTo(trace.peakBytes());
    }
  }

  /** 12,800 may move by 800 each way, so each of the 16 parts has 100 sizes. */
  @Test
  void everySeedTriesEachPartOfTheRangeOnce() {
    Trace trace = new TraceBuilder("t").malloc(0, 12_800).build();
    Set<Integer> firstSizes = new HashSet<>();
    for (int seed = 0; seed < 50; seed++) {
      Variants variants = Variants.of(trace, seed, 16, LARGE_HEAP);
      assertThat(
              IntStream.range(0, 16)
                  .map(i -> variants.get(i).sizes()[0])
                  .map(size -> (size - (size < 12_800 ? 12_000 : 12_001)) / 100)
                  .toArray())
          .containsExactly(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
      firstSizes.add(variants.first().sizes()[0]);
    }
    assertThat(firstSizes).hasSizeGreaterThan(25);
  }

  @Test
  void theLargestSizeDoesNotOverflow() {
    for (int part = 0; part < 16; part++) {
      assertThat(new SizeShift(1, part, 16).move(Integer.MAX_VALUE, false))
          .isBetween(1 << 30, Integer.MAX_VALUE - 1);
    }
  }

  @Test
  void aTraceThatTestsARefusalIsLeftAlone() {
    Trace trace = new TraceBuilder("t").add(Op.REFUSED_MALLOC, 0, 0, 5000).build();
    assertThat(Variants.of(trace, 1, 16, 4096)).isEqualTo(Variants.only(trace));
  }
}
