package malloclab.grader.model.submission;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IgnoredFilesTest {
  @ParameterizedTest
  @CsvSource({
    ".git, true",
    "._Mm.java, true",
    "__MACOSX, true",
    "THUMBS.DB, true",
    "., false",
    ".., false",
    "Mm.java, false"
  })
  void litterIsKnownByItsName(String name, boolean litter) {
    assertThat(IgnoredFiles.isLitter(name)).isEqualTo(litter);
  }

  @Test
  void theProjectsOwnSourcesAreDroppedOnlyFromAClone() {
    List<SourceFile> files =
        Stream.of(
                "lab/src/main/java/malloclab/MmAllocator.java",
                "lab/grader/Main.java",
                "lab/src/Mm.java",
                "grader/Mine.java")
            .map(path -> new SourceFile(path, new byte[0]))
            .toList();
    assertThat(IgnoredFiles.withoutProject(files))
        .map(SourceFile::path)
        .containsExactly("lab/src/Mm.java", "grader/Mine.java");
    assertThat(IgnoredFiles.withoutProject(files.subList(1, 4))).hasSize(3);
  }
}
