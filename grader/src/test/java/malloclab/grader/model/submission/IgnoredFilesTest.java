package malloclab.grader.model.submission;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import malloclab.grader.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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

  @Test
  void theSourcesThatABatchWroteAreNotNearAnAllocator(@TempDir Path folder) {
    for (String path :
        List.of("out/batch.log", "out/results/a.json", "out/sources/a/Mm.java", "own/Part.java")) {
      Checkout.write(folder.resolve(path), "");
    }
    SourceFolder sources = new SourceFolder(folder);
    sources.addNearby("", Set.of(Language.JAVA));
    assertThat(sources.files()).map(SourceFile::path).containsExactly("own/Part.java");
  }
}
