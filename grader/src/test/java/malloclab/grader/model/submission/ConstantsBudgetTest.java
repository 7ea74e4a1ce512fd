package malloclab.grader.model.submission;

import static org.assertj.core.api.Assertions.assertThat;

import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Frame;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstantsBudgetTest {
  private static final Frame LARGEST = new Frame("Mm.java", 7);

  @ParameterizedTest
  @CsvSource({"8192, 0, 0", "0, 8292, 100", "5000, 11384, 8192"})
  void numbersAndTextMayFillTheBudgetButNotPassIt(long numbers, long text, long tableBytes) {
    assertThat(new Constants(numbers, text, "", LARGEST).overBudget(tableBytes)).isEmpty();
    assertThat(new Constants(numbers, text + 1, "", LARGEST).overBudget(tableBytes)).isPresent();
    Fault fault =
        new Constants(numbers + 1, text, "", LARGEST).overBudget(tableBytes).orElseThrow();
    assertThat(fault.kind()).isEqualTo(FaultKind.RULE);
    assertThat(fault.stack()).containsExactly(LARGEST);
  }
}
