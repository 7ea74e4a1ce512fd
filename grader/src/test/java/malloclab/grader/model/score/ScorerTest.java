package malloclab.grader.model.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import malloclab.grader.model.lab.Lab;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Observations;
import malloclab.grader.model.result.Result;
import malloclab.grader.model.result.TraceResult;
import malloclab.grader.model.trace.Weight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected figures follow from the formula in docs/lab-files.md, and not from a run. */
class ScorerTest {
  /** Half of the heap is used, at 100 Kops. */
  private static final TraceResult SLOW = trace(50, 100_000, 1, Weight.FULL);

  /** 90% of the heap is used, at 400 Kops. */
  private static final TraceResult FAST = trace(90, 800_000, 2, Weight.FULL);

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "kops_mean=total, 42, 20",
    "kops_mean=harmonic kops_max=320, 42, 20",
    "kops_mean=geometric kops_max=800, 42, 10",
    "util_points=10 thru_points=90, 7, 45",
    "util_min=0.6 util_max=0.85 kops_min=200, 24, 10",
    "util_max=0.5 kops_max=299, 60, 40",
    "util_min=0.8 kops_min=301, 0, 0"
  })
  void pointsRiseInAStraightLineBetweenTheThresholds(
      String settings, double util, double throughput) {
    Score score = score(settings, 1, SLOW, FAST);
    assertThat(score.util()).isCloseTo(0.7, within(1e-9));
    assertThat(score.utilPoints()).isCloseTo(util, within(1e-9));
    assertThat(score.thruPoints()).isCloseTo(throughput, within(1e-9));
    assertThat(score.index()).isCloseTo(util + throughput, within(1e-9));
    assertThat(score.belowCutoff()).isFalse();
  }

  @Test
  void theThresholdsAreMultiplesOfABenchmark() {
    assertThat(score("kops_min=0.5 kops_max=2.5", 200, SLOW, FAST).thruPoints()).isEqualTo(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"total", "harmonic", "geometric"})
  void aWeightCountsLikeThatManyCopiesOfTheTrace(String mean) {
    String settings = "kops_mean=" + mean;
    Score weighted =
        score(
            settings,
            1,
            trace(50, 100_000, 1, new Weight(3, 2)),
            trace(90, 800_000, 2, new Weight(2, 3)),
            trace(1, 1, 1, new Weight(0, 0)));
    assertThat(weighted.util())
        .isCloseTo(score(settings, 1, SLOW, SLOW, SLOW, FAST, FAST).util(), within(1e-9));
    assertThat(weighted.kops())
        .isCloseTo(score(settings, 1, SLOW, SLOW, FAST, FAST, FAST).kops(), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0.7, 300, 1", "1, 0, 0.5, 300, 1", "0, 1, 0.7, 100, 1", "1, 1, 0.5, 100, 0"})
  void allTracesCountEquallyForAPartThatNoneHasAWeightFor(
      double utilWeight, double throughputWeight, double util, double kops, int notes) {
    TraceResult[] traces = {
      trace(50, 100_000, 1, new Weight(utilWeight, throughputWeight)),
      trace(90, 800_000, 2, new Weight(0, 0))
    };
    Score score = score("cutoff=0", 1, traces);
    assertThat(score.util()).isCloseTo(util, within(1e-9));
    assertThat(score.kops()).isCloseTo(kops, within(1e-9));
    assertThat(Scorer.notes(List.of(traces))).hasSize(notes);
  }

  @Test
  void theCutoffTakesOnlyThePointsForPerformanceAndOnlyBelowIt() {
    assertThat(score("correct_points=8 kops_max=200 cutoff=50", 1, SLOW))
        .isEqualTo(new Score(0.5, 100.0, 8, 30, 20, 108, false))
        .returns(58.0, Score::index);
    assertThat(score("correct_points=8 kops_max=200 cutoff=50.01", 1, SLOW))
        .isEqualTo(new Score(0.5, 100.0, 8, 0, 0, 108, true));
  }

  @ParameterizedTest
  @EnumSource
  void aFaultLeavesThePointsForValidTracesUnlessARuleWasBroken(FaultKind kind) {
    assertThat(score("correct_points=20", 1, SLOW, FAST, SLOW.failing(Fault.of(kind, "")), FAST))
        .isEqualTo(new Score(null, null, kind == FaultKind.RULE ? 0 : 15, 0, 0, 120, false));
  }

  @ParameterizedTest
  @ValueSource(strings = {"total", "harmonic", "geometric"})
  void doingBetterOnOneTraceNeverLowersTheMark(String mean) {
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      String settings =
          "kops_mean="
              + mean
              + " util_min=0.3 util_max=0.8 kops_min=100 cutoff="
              + random.nextInt(60);
      Weight weight = new Weight(random.nextInt(3), random.nextInt(3));
      int peak = random.nextInt(90);
      double secs = 0.01 + random.nextDouble();
      TraceResult other =
          trace(random.nextInt(101), 200_000, 0.01 + random.nextDouble(), Weight.FULL);
      double before = score(settings, 1, other, trace(peak, 200_000, secs, weight)).index();
      assertThat(before).isBetween(0.0, 100.0);
      assertThat(score(settings, 1, other, trace(peak + 10, 200_000, secs / 2, weight)).index())
          .isBetween(before, 100.0);
    }
  }

  private static TraceResult trace(int peakPercent, int ops, double secs, Weight weight) {
    return new TraceResult(
        "t", weight, ops, peakPercent, 100, 0, secs, ops, null, Observations.NONE);
  }

  private static Score score(String settings, double benchmarkKops, TraceResult... traces) {
    Lab lab = Lab.standard();
    for (String setting : settings.split(" ")) {
      lab = lab.override("score." + setting);
    }
    Fault fault =
        Stream.of(traces)
            .filter(trace -> !trace.valid())
            .map(TraceResult::fault)
            .findFirst()
            .orElse(null);
    return Scorer.score(
        new Result(List.of(traces), fault, "", null, List.of()), lab, benchmarkKops);
  }
}
