package malloclab.grader.compile.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import malloclab.grader.model.result.Warning;
import malloclab.grader.model.submission.Build;
import malloclab.grader.model.submission.SourceFile;
import malloclab.grader.model.submission.Submission;
import malloclab.grader.model.submission.SubmissionReader;
import malloclab.grader.testing.InProcess;
import malloclab.grader.testing.Pack;
import malloclab.grader.testing.Slow;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AllocatorChoiceTest {
  private static final Source MM =
      Source.textbook()
          .with(
              "public void free(int ptr) {",
              "static final int Test = 1; public void free(int ptr) {");
  private static final Source OTHER = Source.bump().with("class Mm", "class Other");

  /** What students leave beside their allocator. None of it may change what is graded. */
  private static final Map<String, String> BYSTANDERS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("CheckingMm.java", "public class CheckingMm extends Mm { }"),
              Map.entry(
                  "Wrapper.java",
                  Source.bump()
                      .with("class Mm", "class Wrapper")
                      .in("members", "Mm inner = new Mm();")
                      .text()),
              Map.entry("Other.java", OTHER.text()),
              Map.entry(
                  "Try.java",
                  "import malloclab.*; class Try { record Fixture(MmAllocator mm) { } Object made = new Fixture(new Mm()); }"),
              Map.entry(
                  "Test.java", "class Test { long now = System.nanoTime(); int broken = \"\"; }"),
              Map.entry("MmTest.java", "import org.junit.Test; class MmTest extends Mm { }"),
              Map.entry("Mm_old.java", Source.bump().text()),
              Map.entry("Mm (1).java", Source.lists().text()),
              Map.entry("Notes.java", "not Java at all {{{ class"),
              Map.entry("Deep.java", "class Deep { int n = " + "(".repeat(50_000) + "; }"),
              Map.entry("old/Mm.java", Source.lists().text()),
              Map.entry("attempt1/Mm.java", Source.lists().text()),
              Map.entry("scratch/Heap.java", "public class Heap { }"),
              Map.entry("MmAllocator.java", "package malloclab; public interface MmAllocator { }"),
              Map.entry("module-info.java", "module lab { }")));

  @TempDir Path folder;

  @Slow
  @Test
  void noCompanyChangesWhatIsGradedInAnyCommand() {
    long alone = InProcess.program(MM).shape().digest();
    Random random = new Random(1);
    for (int trial = 0; trial < 25; trial++) {
      String place = random.nextBoolean() ? "" : "src/";
      Pack files = new Pack();
      BYSTANDERS.forEach(
          (name, text) -> {
            if (random.nextInt(3) == 0) {
              files.with(place + name, text);
            }
          });
      Path root = files.with(place + "Mm.java", MM).writeTo(folder.resolve("trial" + trial));
      for (Submission given :
          List.of(
              files.uploaded(),
              SubmissionReader.read(root.toString()),
              SubmissionReader.read(root + "/" + place + "Mm.java"),
              SubmissionReader.readUsual(root.resolve(place + "Mm.java"), root))) {
        Build build = InProcess.build(given);
        assertThat(build.refusal()).as("trial %d as %s", trial, given.origin()).isNull();
        assertThat(build.program().mainClass()).isEqualTo("Mm");
        assertThat(build.program().shape().digest())
            .as("trial %d as %s", trial, given.origin())
            .isEqualTo(alone);
      }
    }
  }

  @Test
  void mmIsTheOneInItsOwnFileAndUnderAnyFileName() {
    Pack files =
        new Pack()
            .with(
                "handin-1.java",
                MM.with("public class Mm", "class Mm").text() + " class Checking extends Mm { }")
            .with("Other.java", OTHER);
    assertThat(graded(files)).isEqualTo("Mm in handin-1.java");
    assertThat(InProcess.build(files.uploaded()).selection().warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .startsWith("Other.java holds an allocator too");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "public class Mm implements MmAllocator { int broken = ; }",
        "public clas Mm {"
      })
  void aBrokenMmDoesNotHandItsMarkToAnotherAllocator(String text) {
    Build build =
        InProcess.build(
            new Pack().with("Mm.java", text + " }").with("Other.java", OTHER).uploaded());
    assertThat(build.refusal().stack().get(0).file()).isEqualTo("Mm.java");
  }

  @Test
  void anMmThatCannotBeRunIsOnlyAHelper() {
    Pack files =
        new Pack()
            .with("Mm.java", Source.bump().with("public class", "public abstract class"))
            .with("Best.java", "public class Best extends Mm { }");
    assertThat(graded(files)).isEqualTo("Best in Best.java, Mm.java");
  }

  @Test
  void theUnchangedStarterGivesWayOnlyToAnAllocatorThatDoesNotUseIt() {
    Pack files =
        new Pack()
            .with("src/Mm.java", "// My name\n" + Source.starter().text())
            .with("src/Checking.java", "class Checking extends Mm { }");
    assertThat(graded(files)).isEqualTo("Mm in src/Mm.java");
    Path root = files.with("Other.java", OTHER).writeTo(folder);
    assertThat(graded(files)).isEqualTo("Other in Other.java");
    Submission usual = SubmissionReader.readUsual(root.resolve("src/Mm.java"), root);
    assertThat(usual.narrowedTo(InProcess.build(usual).selection()).name())
        .isEqualTo(root + "/Other.java");
  }

  @ParameterizedTest
  @CsvSource({
    "src/my/Mm.java,src/my/Mm.java",
    "work/Mm.java,work/Mm.java",
    "old/Other.java,old/Other.java",
    "backup/Mm.java;src/Other.java,src/Other.java",
    "old/Other.java;backup/Mm.java,backup/Mm.java"
  })
  void besideTheStarterEveryCommandFindsTheCurrentWork(String paths, String expected) {
    Pack files = new Pack().with("src/Mm.java", Source.starter());
    Stream.of(paths.split(";"))
        .forEach(path -> files.with(path, path.endsWith("Mm.java") ? MM : OTHER));
    assertThat(graded(files)).endsWith(" in " + expected);
    Submission usual =
        SubmissionReader.readUsual(files.writeTo(folder).resolve("src/Mm.java"), folder);
    assertThat(usual.narrowedTo(InProcess.build(usual).selection()).name())
        .isEqualTo(folder + "/" + expected);
  }

  @Test
  void withNoArgumentAClassBesideTheStarterIsNotAnError() {
    new Pack()
        .with("src/Mm.java", Source.starter())
        .with("class/ann/Mm.java", MM)
        .with("class/bo/Mm.java", Source.bump())
        .writeTo(folder);
    Build build =
        InProcess.build(SubmissionReader.readUsual(folder.resolve("src/Mm.java"), folder));
    assertThat(build.selection().files()).containsExactly(0);
    assertThat(build.selection().warnings()).hasSize(2);
  }

  @Test
  void aFileThatIsNamedIsTheOne() {
    Path root =
        new Pack()
            .with("Mm.java", MM)
            .with("Checking.java", "public class Checking extends Mm { }")
            .writeTo(folder);
    assertThat(
            InProcess.build(SubmissionReader.read(root + "/Checking.java")).program().mainClass())
        .isEqualTo("Checking");
  }

  @Test
  void findsHelpersInPackagesAndInRenamedFiles() {
    Pack files =
        new Pack()
            .with("Mm.java", Source.bump().in("free", "util.Bits.go(); Tags.go(); Links.go();"))
            .with(
                "util/Bits.java", "package util; public class Bits { public static void go() { } }")
            .with(
                "Tags-2.java",
                "public class Tags { static void go() { } } class Links { static void go() { } }")
            .with("old/Tags.java", "public class Tags { }");
    assertThat(graded(files)).isEqualTo("Mm in Mm.java, util/Bits.java, Tags-2.java");
    assertThat(InProcess.build(SubmissionReader.read(files.writeTo(folder) + "/Mm.java")).refusal())
        .isNull();
  }

  @Test
  void doesNotGuessButIdenticalCopiesAreNoDoubt() {
    Pack files = new Pack().with("one/Mm.java", MM).with("two/Mm.java", MM);
    assertThat(graded(files)).isEqualTo("Mm in one/Mm.java");
    assertThat(
            InProcess.build(files.with("two/Mm.java", Source.bump()).uploaded())
                .selection()
                .rivals())
        .containsExactly("one/Mm.java", "two/Mm.java");
  }

  private static String graded(Pack files) {
    Build build = InProcess.build(files.uploaded());
    assertThat(build.refusal()).isNull();
    return build.program().mainClass()
        + " in "
        + files.uploaded().narrowedTo(build.selection()).sources().stream()
            .map(SourceFile::path)
            .collect(Collectors.joining(", "));
  }
}
