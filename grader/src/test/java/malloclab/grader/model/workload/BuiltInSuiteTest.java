package malloclab.grader.model.workload;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.support.Digest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BuiltInSuiteTest {
  @Test
  void aShippedTraceIsWhatItsGeneratorMakesFromTheStandardSeed() {
    for (String name : BuiltInSuite.DEFAULT.generatedNames()) {
      assertThat(digest(BuiltInSuite.DEFAULT.generate(name, BuiltInSuite.STANDARD_SEED)))
          .as(name)
          .isEqualTo(digest(BuiltInSuite.DEFAULT.load(name)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "ARENA"})
  void theSeedAloneDecidesTheRandomTraces(BuiltInSuite suite) {
    assertThat(digests(suite, 1)).isEqualTo(digests(suite, 1)).isNotEqualTo(digests(suite, 2));
  }

  @Test
  void aBareNameIsFoundInTheLabsSuiteOrTheDefaultOne() {
    String own = BuiltInSuite.FIT_POLICY.names().get(0);
    assertThat(BuiltInSuite.named("fit-policy")).contains(BuiltInSuite.FIT_POLICY);
    assertThat(BuiltInSuite.find(BuiltInSuite.FIT_POLICY, own).map(Trace::name)).contains(own);
    assertThat(BuiltInSuite.find(BuiltInSuite.FIT_POLICY, "short2.rep")).isPresent();
    assertThat(BuiltInSuite.find(BuiltInSuite.DEFAULT, own)).isEmpty();
  }

  @Test
  void theRandomNumbersAreThoseOfGlibc() {
    assertThat(IntStream.generate(new GlibcRandom()::next).limit(5))
        .containsExactly(1804289383, 846930886, 1681692777, 1714636915, 1957747793);
  }

  private static List<Long> digests(BuiltInSuite suite, long seed) {
    return suite.generatedNames().stream().map(name -> digest(suite.generate(name, seed))).toList();
  }

  private static long digest(Trace trace) {
    return new Digest()
        .add(trace.ops())
        .add(trace.slots())
        .add(trace.sizes())
        .add(trace.counts())
        .value();
  }
}
