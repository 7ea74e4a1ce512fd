package malloclab.grader.course.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentityTest {
  @ParameterizedTest
  @CsvSource({"LOGIN, EMAIL", "FILE_NAME, EMAIL", "STUDENT_NUMBER, STUDENT_NUMBER"})
  void aLoginOrWeakerTextWithAnAtSignIsAnEmail(KeyKind given, KeyKind kept) {
    assertThat(Identity.of(given, " al@x.edu ").keys()).containsExactly(new Key(kept, "al@x.edu"));
  }

  @Test
  void theIdIsTheSitesOrElseTheStudentNumberButNeverALogin() {
    Identity login = Identity.of(KeyKind.LOGIN, "al");
    Identity numbered = login.with(KeyKind.STUDENT_NUMBER, "7");
    assertThat(List.of(login, numbered, numbered.with(KeyKind.CANVAS_USER, "9")))
        .map(Identity::id)
        .containsExactly("", "7", "9");
  }
}
