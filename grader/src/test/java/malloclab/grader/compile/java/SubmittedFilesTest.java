package malloclab.grader.compile.java;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import malloclab.grader.model.submission.BuiltIn;
import malloclab.grader.support.InputException;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Grading;
import malloclab.grader.testing.InProcess;
import malloclab.grader.testing.Slow;
import malloclab.grader.testing.Source;
import malloclab.grader.testing.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the files that a student hands in to a program, or to a compile error. */
class SubmittedFilesTest {
  @TempDir Path folder;

  /** In the last two, a character's second byte is a backslash. */
  @ParameterizedTest
  @CsvSource({
    "UTF-8,\ufeff,h\u00e9llo",
    "UTF-16,'',h\u00e9llo",
    "UTF-16LE,'',x",
    "windows-1252,'',h\u00e9llo",
    "EUC-KR,'',\ud560\ub2f9",
    "GBK,'',\u5206\u914d\u8846",
    "Shift_JIS,'',\u8868",
    "Big5,'',\u529f"
  })
  void compilesSourceInAnyEncoding(String charset, String mark, String words) {
    String text =
        mark
            + Source.bump()
                .in(
                    "members",
                    "// " + words + "use\r\nstatic final String WORDS = \"" + words + "\";")
                .text();
    Checkout.write(folder.resolve("Mm-1.java"), text.getBytes(Charset.forName(charset)));
    assertThat(grade("Mm-1.java").valid().json().get("valid").asBoolean()).isTrue();
  }

  @Test
  void takesAFolderWithAnyNamesAndSaysWhatItLeftOut() {
    Source source =
        Source.bump()
            .with("import java.util.*;", "package edu.lab; import java.util.*;")
            .with("class Mm", "class Mine")
            .in("free", "Helper.go();");
    Checkout.write(folder.resolve("my work/src/edu/lab/Mine.java"), source.text());
    Checkout.write(
        folder.resolve("my work/src/edu/lab/Helper.java"),
        "package edu.lab; class Helper { static void go() { } }");
    Checkout.write(
        folder.resolve("my work/test/MineTest.java"),
        "import org.junit.Test; class MineTest { Mine mine; }");
    Checkout.write(folder.resolve("my work/Scratch.java"), "not Java at all");
    assertThat(grade("my work").valid().json().get("notes").toString())
        .contains("Scratch.java was not compiled", "MineTest.java was not compiled: it is a test");
    grade("my work/src/edu/lab/Mine.java").valid();
  }

  @Test
  void doesNotGuessBetweenTwoAllocators() {
    Source.bump().saveIn(folder.resolve("both/one"));
    Source.textbook().saveIn(folder.resolve("both/two"));
    assertThatThrownBy(() -> grade("both"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("more than one allocator (one/Mm.java, two/Mm.java)");
  }

  @Test
  void aCompileErrorShowsTheStudentsOwnFileAndLine() {
    Source source = Source.bump().in("free", "undefined();" + Source.BLAME);
    Checkout.write(folder.resolve("Mm (2).java"), source.text());
    JsonNode fault = grade("Mm (2).java").fault("compile");
    assertThat(fault.at("/stack/0").asText()).isEqualTo(source.blamed().replace("Mm", "Mm (2)"));
    assertThat(fault.get("message").asText()).contains("cannot find symbol", "undefined()");
  }

  @Test
  void laterJavaIsToldTheLabsLanguage() {
    for (String code :
        List.of(
            "record P(int a) { } if (heap instanceof P(int a)) { }",
            "switch ((Object) ptr) { case Integer i -> { } default -> { } }",
            "List.of(1).getFirst();")) {
      assertThat(InProcess.build(Source.bump().in("free", code)).refusal().toString())
          .contains("language is Java 17")
          .doesNotContain("-source", "--enable-preview");
    }
  }

  @Slow
  @Test
  void compilingHasLimits() {
    assertThat(new Source("").briefly().run().fault("compile").toString())
        .contains("no class implements");
    assertThat(
            Grading.of(Source.bump().in("free", "//" + "x".repeat(1 << 20)).saveIn(folder))
                .on("short2.rep")
                .run()
                .fault("compile")
                .toString())
        .contains("1 MiB");
    Source.bump()
        .in("free", "ptr = " + "(".repeat(50_000) + "1" + ")".repeat(50_000) + ";")
        .briefly()
        .run()
        .fault("compile");
    Source bomb =
        Source.bump()
            .in(
                "members",
                "static class X<A, B, C, D, E> { class Y extends X<Y, Y, Y, Y, Y> { Y"
                    + ".Y".repeat(16)
                    + " y; } }");
    assertThat(bomb.briefly().set("limits.compile_seconds=3").run().fault("compile").toString())
        .containsPattern("took too long|ran out of");
  }

  @Test
  void aLayoutThatOnlyReadsNeedsNoSecondRun() {
    assertThat(InProcess.program(Source.lists()).layoutHasEffects()).isFalse();
    assertThat(InProcess.program(Source.starter()).layoutHasEffects()).isFalse();
    assertThat(InProcess.build(BuiltIn.parse("seglist").orElseThrow()).program().layoutHasEffects())
        .isFalse();
  }

  private Verdict grade(String allocator) {
    return Grading.of(folder.resolve(allocator)).on("short1.rep").run();
  }
}
