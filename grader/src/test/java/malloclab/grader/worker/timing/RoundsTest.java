package malloclab.grader.worker.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** On a simulated machine, whose stalls the test chooses. */
class RoundsTest {
  private static final double SECS = 0.005;
  private long processorNanos;
  private int replays;

  @Test
  void aStallThatNoClockSeesIsNeverTheOnlySample() {
    for (long steps : List.of(5_000_000L, 101_000_000L)) {
      replays = 0;
      Rounds.Times times =
          measure(steps, replay -> new Timed.Sample(replay == 0 ? SECS + 0.5 : SECS, 100, 0));
      assertThat(times.samples().get(0).secs()).isEqualTo(SECS);
      assertThat(times.machineWasBusy()).isFalse();
    }
  }

  @Test
  void aSlowAllocatorOnAnIdleMachineIsTimedOnce() {
    measure(400_000_000, replay -> new Timed.Sample(0.6, 100, 0));
    assertThat(replays).isEqualTo(1);
  }

  @Test
  void aDisturbedSampleIsReplacedEvenByASlowerOne() {
    Rounds.Times times =
        measure(
            200_000_000,
            replay ->
                replay < 2 ? new Timed.Sample(0.29, 100, 0.3) : new Timed.Sample(0.3, 100, 0));
    assertThat(times.samples().get(0).secs()).isEqualTo(0.3);
    assertThat(times.machineWasBusy()).isFalse();
  }

  @Test
  void saysSoWhenEverySampleWasDisturbedOrMuchTimeWasLost() {
    assertThat(measure(900_000_000, replay -> new Timed.Sample(1.5, 100, 1)).machineWasBusy())
        .isTrue();
    assertThat(
            measure(5_000_000, replay -> new Timed.Sample(SECS, 100, replay % 2 * 0.01))
                .machineWasBusy())
        .isTrue();
  }

  @Test
  void aStopwatchLeavesOutTimeInWhichItsThreadDidNotRun() throws InterruptedException {
    Stopwatch watch = new Stopwatch();
    watch.start();
    Thread.sleep(200);
    assertThat(watch.hasUsed(150_000_000)).isFalse();
    watch.stop();
    assertThat(watch.sample(1, 1).isDisturbed()).isTrue();
    assertThat(watch.sample(1, 1).secs()).isLessThan(watch.sample(1, 1).lostSecs());
  }

  private Rounds.Times measure(long steps, IntFunction<Timed.Sample> machine) {
    Timed trace =
        new Timed() {
          @Override
          public Sample replay(long allowedNanos) {
            Sample sample = machine.apply(replays++);
            processorNanos += (long) (sample.secs() * 1e9);
            return sample;
          }

          @Override
          public long cost() {
            return steps;
          }
        };
    return new Rounds(List.of(trace), 2, () -> processorNanos).measure();
  }
}
