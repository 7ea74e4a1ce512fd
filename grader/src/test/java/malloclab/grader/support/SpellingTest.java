package malloclab.grader.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {
  private static final List<String> NAMES =
      List.of("staff", "seglist", "implicit", "heap.alignment", "heap.max", "random.rep");

  @ParameterizedTest
  @CsvSource({
    "staf,staff",
    "Stuff,staff",
    "segilst,seglist",
    "seg,seglist",
    "implict,implicit",
    "alignment,heap.alignment",
    "rules.max,heap.max",
    "randm.rep,random.rep"
  })
  void suggestsANameThatIsNear(String typed, String meant) {
    assertThat(Spelling.suggest(typed, NAMES)).isEqualTo("; did you mean '" + meant + "'?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"banana", "x", "", "buddy", "mine.rep", "heap.colour"})
  void suggestsNothingForAnotherWord(String typed) {
    assertThat(Spelling.suggest(typed, NAMES)).isEmpty();
  }
}
