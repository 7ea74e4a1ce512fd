package malloclab.grader.course.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import malloclab.grader.course.identity.Identity;
import malloclab.grader.course.intake.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlagsTest {
  @Test
  void identicalCodeIsGroupedButCodeThatDidNotCompileIsNot() {
    List<Graded> all =
        List.of(
            graded("ann", "x", null),
            graded("bo", "y", null),
            graded("cy", "x", null),
            graded("di", "", null),
            graded("ed", "", null));
    Flags flags = new Flags(all, 1);
    assertThat(flags.identicalGroups()).containsExactly(List.of(all.get(0), all.get(2)));
    assertThat(all).map(graded -> flags.of(graded).size()).containsExactly(1, 0, 1, 0, 0);
    assertThat(flags.own(all.get(0))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.025, 0",
    "0, 0.026, 1",
    "0.02, 0.044, 0",
    "0.02, 0.046, 1",
    "-0.1, 0.02, 0",
    "0.2, 0.05, 0",
    "0.2, 0.051, 1"
  })
  void aLossUnderASeedIsFlaggedIfItIsLargeOrWellAboveTheMedian(
      double usual, double loss, int flagged) {
    Graded student = graded("ann", "", loss);
    Flags flags =
        new Flags(
            List.of(
                graded("bo", "", usual), student, graded("cy", "", usual), graded("di", "", null)),
            1);
    assertThat(flags.own(student)).hasSize(flagged);
  }

  private static Graded graded(String name, String code, Double seedLoss) {
    Mark mark = new Mark(Mark.OK, "", null, null, 0.0, seedLoss, code, List.of(), List.of());
    return new Graded(
        Work.nothingFrom(name, Identity.called(name)), name, mark, List.of(), "", false);
  }
}
