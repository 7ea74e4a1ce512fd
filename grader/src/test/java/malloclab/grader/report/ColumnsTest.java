package malloclab.grader.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ColumnsTest {
  @Test
  void linesUpRowsOfAnyLengthWithNoSpaceAtTheEnd() {
    assertThat(
            new Columns()
                .row("trace", "ops", "util")
                .row("a", "12345", "")
                .row("longer")
                .toString()
                .lines())
        .containsExactly("trace     ops  util", "a       12345", "longer");
  }

  @Test
  void measuresACellAfterItsControlCharactersAreSpelledOut() {
    assertThat(new Columns().row("\n", "1").row("a", "2").toString().lines())
        .containsExactly("\\" + "u000a  1", "a       2");
  }
}
