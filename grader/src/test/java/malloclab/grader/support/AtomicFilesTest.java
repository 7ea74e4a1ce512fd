package malloclab.grader.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import malloclab.grader.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void aWriteThatFailsLeavesTheOldFileAndNothingElse() {
    Path file = folder.resolve("new/grades.csv");
    AtomicFiles.write(file, "old");
    AtomicFiles.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("disk full");
        };
    assertThatThrownBy(() -> AtomicFiles.write(file, failing))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("grades.csv");
    assertThat(file).hasContent("old");
    assertThat(file.getParent().toFile().list()).containsExactly("grades.csv");
  }

  @Test
  void writesThroughALink() throws IOException {
    Path real = Checkout.write(folder.resolve("real"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    AtomicFiles.write(link, "new");
    assertThat(real).hasContent("new");
    assertThat(link).isSymbolicLink();
  }
}
