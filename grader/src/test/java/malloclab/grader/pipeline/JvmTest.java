package malloclab.grader.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Run;
import org.junit.jupiter.api.Test;

class JvmTest {
  /** Otherwise a long method would lose most of its throughput points. */
  @Test
  void aWorkerCompilesMethodsOfAnyLength() {
    List<String> command = new ArrayList<>(Jvm.WORKER.command(64 << 20));
    command.subList(command.indexOf("-cp"), command.size()).clear();
    command.addAll(List.of("-XX:+PrintFlagsFinal", "-version"));
    Run run = Run.of(Checkout.ROOT, Map.of(), command).expect(0);

    assertThat(run.out() + run.err()).containsPattern("DontCompileHugeMethods += false");
  }
}
