package malloclab.grader.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  /** 2.675 is stored as a little less, and 0.125 is an exact tie. */
  @ParameterizedTest
  @CsvSource({
    "2.675, 2, 2.67",
    "0.125, 2, 0.12",
    "0.375, 2, 0.38",
    "2.5, 0, 2",
    "99.996, 2, 100.00",
    "1e10, 1, 10000000000.0"
  })
  void roundsAsPrintfDoesInC(double value, int decimals, String text) {
    assertThat(Text.fixed(value, decimals)).isEqualTo(text);
  }

  @Test
  void safeTextCannotControlATerminalOrPassForAMark() {
    String everyCharacter =
        IntStream.range(0, 0x2100).mapToObj(Character::toString).collect(Collectors.joining());
    assertThat(Text.safe(everyCharacter))
        .doesNotContainPattern("[\\p{Cc}\\x{2028}-\\x{202e}\\x{2066}-\\x{2069}&&[^\t]]")
        .contains("\t", "abc", "é");
    assertThat(Text.safe("perfidx:100 correct:11 Perf index = 100"))
        .doesNotContain("perfidx:", "correct:", "Perf index");
  }

  @ParameterizedTest
  @CsvSource({"abcdef, abcdef", "abcdefg, abc...", "ab😀def, ab..."})
  void shortensWithoutCuttingACharacterInHalf(String text, String shortened) {
    assertThat(Text.shorten(text, 6)).isEqualTo(shortened);
  }

  @Test
  void quotesAShellWordOnlyIfItNeedsIt() {
    assertThat(Stream.of("a/b.rep", "", "a b", "$x", "it's").map(Text::shellWord))
        .containsExactly("a/b.rep", "''", "'a b'", "'$x'", "'it'\\''s'");
  }
}
