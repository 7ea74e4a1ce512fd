package malloclab.grader.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.EndToEnd;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The worker as the operating system sees it. */
@EndToEnd
class WorkerProcessTest {
  @TempDir Path folder;

  @Test
  void theWorkerHasNothingAroundItAndDiesWithItsParent() throws Exception {
    Checkout.skipUnless(Files.isDirectory(Path.of("/proc/self")), "there is no /proc");
    Process parent = startStuck();
    ProcessHandle worker = busyWorker(parent);
    Path workingFolder = Path.of("/proc/" + worker.pid() + "/cwd").toRealPath();
    assertThat(workingFolder).isEmptyDirectory();
    assertThat(
            Files.readString(Path.of("/proc/" + worker.pid() + "/environ"))
                .replaceAll("(LC_\\w+|LANG)=[^\0]*\0", ""))
        .isEmpty();
    parent.destroyForcibly();
    worker.onExit().get(30, TimeUnit.SECONDS);
    assertThat(workingFolder).doesNotExist();
  }

  @Test
  void aWorkerKilledFromOutsideIsTheGradersFaultAndNoMark() throws Exception {
    Process parent = startStuck();
    busyWorker(parent).destroyForcibly();
    assertThat(parent.waitFor()).isEqualTo(3);
    assertThat(parent.getInputStream().readAllBytes()).isEmpty();
  }

  private Process startStuck() throws IOException {
    Source.bump()
        .in("free", "LongStream.range(0, Long.MAX_VALUE).asDoubleStream().sum();")
        .saveIn(folder);
    return new ProcessBuilder(Run.command("-f", "short1.rep", "--set", "limits.call_seconds=60"))
        .directory(folder.toFile())
        .start();
  }

  /** The compiler has gone by the time that the only child has worked for this long. */
  private static ProcessHandle busyWorker(Process parent) throws InterruptedException {
    while (parent.isAlive()) {
      List<ProcessHandle> children = parent.children().flatMap(ProcessHandle::children).toList();
      if (children.size() == 1
          && children
              .get(0)
              .info()
              .totalCpuDuration()
              .map(used -> used.toMillis() > 1500)
              .orElse(false)) {
        return children.get(0);
      }
      Thread.sleep(50);
    }
    throw new AssertionError("no worker ran");
  }
}
