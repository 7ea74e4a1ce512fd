package malloclab.grader.course.handout;

import static org.assertj.core.api.Assertions.assertThat;

import malloclab.grader.model.lab.Clock;
import malloclab.grader.model.lab.Lab;
import malloclab.grader.model.lab.Setting;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AdaptedLabTest {
  private static final Lab SECRET =
      Lab.standard().override("seed=42").override("limits.run_seconds=1000");

  @ParameterizedTest
  @CsvSource({
    "STUDENTS, none, WALL, 1000",
    "GRADESCOPE, 42, STEPS, 420",
    "AUTOLAB, 42, STEPS, 120"
  })
  void studentsGetNoSeedAndASiteGetsAFairClockAndALimitThatItAllows(
      Audience audience, String seed, Clock clock, double seconds) {
    Lab lab = Handout.adapt(SECRET, audience);
    assertThat(lab.text(Setting.SEED)).isEqualTo(seed);
    assertThat(lab.clock()).isEqualTo(clock);
    assertThat(lab.number(Setting.RUN_SECONDS)).isEqualTo(seconds);
  }

  @ParameterizedTest
  @EnumSource
  void aChosenClockAndAShortLimitAreKept(Audience audience) {
    Lab lab =
        Handout.adapt(SECRET.override("clock=wall").override("limits.run_seconds=30"), audience);
    assertThat(lab.clock()).isEqualTo(Clock.WALL);
    assertThat(lab.number(Setting.RUN_SECONDS)).isEqualTo(30);
  }
}
