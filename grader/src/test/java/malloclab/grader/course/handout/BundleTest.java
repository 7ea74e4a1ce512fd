package malloclab.grader.course.handout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundleTest {
  private static final String LONG_PATH = "traces/" + "x".repeat(120) + ".rep";

  private final Bundle bundle = new Bundle().add("grade", "#!/bin/sh\n").add(LONG_PATH, "# a");

  @Test
  void onlyScriptsAreExecutableInAFolder(@TempDir Path folder) {
    bundle.writeTo(folder);
    assertThat(folder.resolve("grade")).isExecutable();
    assertThat(folder.resolve(LONG_PATH))
        .hasContent("# a")
        .matches(file -> !Files.isExecutable(file));
  }

  @Test
  void onlyScriptsAreExecutableInAZip() throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(bundle.zip()).get()) {
      assertThat(zip.getEntry("grade").getUnixMode()).isEqualTo(0100755);
      assertThat(zip.getEntry(LONG_PATH).getUnixMode()).isEqualTo(0100644);
      assertThat(zip.getInputStream(zip.getEntry(LONG_PATH))).hasContent("# a");
    }
  }

  @Test
  void onlyScriptsAreExecutableInATar() throws IOException {
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(new ByteArrayInputStream(bundle.tar()))) {
      assertThat(tar.getNextEntry())
          .returns("grade", TarArchiveEntry::getName)
          .returns(0100755, TarArchiveEntry::getMode);
      assertThat(tar.getNextEntry())
          .returns(LONG_PATH, TarArchiveEntry::getName)
          .returns(0100644, TarArchiveEntry::getMode);
      assertThat(tar.readAllBytes()).asString(UTF_8).isEqualTo("# a");
    }
  }
}
