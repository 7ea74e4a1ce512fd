package malloclab.grader.model.submission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import malloclab.grader.support.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "implicit|FIRST",
        "explicit:fit=best|BEST",
        "seglist:threshold=off|2147483647",
        "linked:fit=worst,header=16|16 WORST",
        "linked:header=4096|4096 FIRST",
        "staff|''"
      })
  void optionsBecomeTheConstructorsArgumentsInItsOrder(String argument, String values) {
    Submission submission = BuiltIn.parse(argument).orElseThrow();
    assertThat(submission.origin()).isEqualTo(Submission.Origin.BUILT_IN);
    assertThat(String.join(" ", submission.arguments())).isEqualTo(values);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "staff:fit=best",
        "implicit:fit",
        "implicit:fit=good",
        "linked:header=15",
        "linked:header=4097",
        "seglist:threshold=-1",
        "seglist:threshold=x"
      })
  void aBadOptionIsRefused(String argument) {
    assertThatThrownBy(() -> BuiltIn.parse(argument))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(argument);
  }

  @Test
  void anyOtherNameIsNotABuiltIn() {
    assertThat(BuiltIn.parse("./staff")).isEmpty();
  }
}
