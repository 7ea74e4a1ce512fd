package malloclab.grader.model.submission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CodeShapeTest {
  private static final CodeShape SHAPE =
      new CodeShape(new long[] {7, 8, 9}, new int[] {16, 48, 15});

  @Test
  void theSharedPartIsWeightedBySizeAndLeavesOutShortMethods() {
    assertThat(SHAPE.shareFoundIn(new CodeShape(new long[] {9, 99, 7}, new int[] {15, 1, 16})))
        .isEqualTo(0.25);
    assertThat(new CodeShape(new long[] {9}, new int[] {15}).shareFoundIn(SHAPE)).isZero();
  }

  @Test
  void theDigestIgnoresOnlyTheOrderOfMethods() {
    assertThat(SHAPE.digest())
        .isEqualTo(new CodeShape(new long[] {9, 7, 8}, new int[] {15, 16, 48}).digest())
        .isNotEqualTo(new CodeShape(new long[] {7, 8}, new int[] {16, 48}).digest());
  }
}
