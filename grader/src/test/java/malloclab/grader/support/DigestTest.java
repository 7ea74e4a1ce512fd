package malloclab.grader.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DigestTest {
  @Test
  void theOrderAndTheEndsOfValuesMatter() {
    assertThat(
            Stream.of(
                List.of("ab", "c"), List.of("a", "bc"), List.of("c", "ab"), List.of("ab", "c", "")))
        .map(pair -> pair.stream().reduce(new Digest(), Digest::add, (one, other) -> one).hex())
        .doesNotHaveDuplicates()
        .allMatch(hex -> hex.matches("[0-9a-f]{16}"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4095, 4096, 9999})
  void everyPartOfALongArrayMatters(int index) {
    int[] changed = new int[10_000];
    changed[index] = 1;
    assertThat(new Digest().add(changed).value())
        .isNotEqualTo(new Digest().add(new int[10_000]).value());
  }
}
