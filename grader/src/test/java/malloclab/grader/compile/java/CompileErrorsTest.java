package malloclab.grader.compile.java;

import static org.assertj.core.api.Assertions.assertThat;

import malloclab.grader.model.result.Fault;
import malloclab.grader.testing.InProcess;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompileErrorsTest {
  private static final String LANGUAGE = "this lab's language is Java 17";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int a = ;",
        "Math.clamp(1, 2, 3);",
        "\"a\".splitWithDelimiters(\"b\", 1);",
        "SequencedCollection<String> a;",
        "Function<List<String>, String> a = List::getFirst;",
        "java.lang.foreign.Arena a;"
      })
  void theLanguageIsNamedIfALaterJavaMightAcceptTheCode(String code) {
    assertThat(refusal(code).toString()).contains(LANGUAGE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"boolean a = ptr & 1;", "mem_sbrk(\"a\");", "heap.get(ptr);", "ptr = absent;"})
  void otherErrorsDoNotNameTheLanguage(String code) {
    assertThat(refusal(code).notes()).doesNotContain(LANGUAGE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"if (ptr == null) return;", "if (null != ptr) return;", "ptr = null;"})
  void nullAsAnIntIsToldOfTheNullPointer(String code) {
    assertThat(refusal(code).help()).contains("write NULL");
  }

  @ParameterizedTest
  @ValueSource(strings = {"boolean a = null;", "ptr = ptr * null;", "ptr = NULL_BLOCK;"})
  void similarErrorsGetNoHintAboutNull(String code) {
    assertThat(refusal(code).help()).doesNotContain("NULL");
  }

  @Test
  void anUnknownNullIsToldWhereItIsDeclared() {
    Source source = Source.bump().with(" implements MmAllocator", "");
    assertThat(InProcess.build(source).refusal().help()).contains("implements MmAllocator");
  }

  @Test
  void theConstructorDoesNotHaveToBePublic() {
    assertThat(InProcess.replay(Source.bump().in("members", "private Mm() {}"))).isNull();
  }

  private static Fault refusal(String code) {
    return InProcess.build(Source.bump().in("free", code)).refusal();
  }
}
