package malloclab.grader.course.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import malloclab.grader.course.identity.KeyKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoodleOwnersTest {
  @ParameterizedTest(name = "{0} with {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # One changed name is trusted only if most names agree.
          Ada_1;Ben_2;Cyrus_3|1=Ada;2=Ben;3=Di|1;2;3
          Ada_1;Cyrus_3|1=Ada;3=Di|1;?
          Ada_1;Ben_2;Cyrus_3;Ed_4;Fay_5|1=Ada;2=Ben;3=Di|1;2;3;4;5
          # A row with no name, or with lost letters, contradicts nothing but a group's name.
          Participant_1;Zoë_2|1=;2=Zo?|1;2
          Red_1|1==Blue;2==Red;3==Red|2+3
          # Copies are one team's only if every folder's name has a group before it.
          Red-Ada_1;Red-Ben_2|''|1+2
          Red-Jean-Luc_1;Red-Jeanne_2|''|1+2
          Jean-Luc_1;Jean-Marc_2;Zoe_3|''|1;2;3
          Red-Ada_1;Reg-Ben_2|''|1;2
          Team-1-Ada_1;Team-2-Ben_2|''|1;2
          """)
  void anIdIsTrustedAsFarAsTheNamesAgree(String folders, String worksheet, String ids) {
    String files = folders.replaceAll("(;|$)", "_assignsubmission_file/Mm.java$1");
    assertThat(owners(files, worksheet)).isEqualTo(ids);
  }

  @Test
  void aFolderThatWasAddedByHandIsNotTakenForAGroup() {
    String files =
        "Blue_8_assignsubmission_file/Mm.java;Green_9_assignsubmission_file/Mm.java;Red/Mm.java";
    assertThat(owners(files, "1=Ada=Blue;2=Ben=Green;3=Cy=Red")).isEqualTo("1;2;");
  }

  @Test
  void filesThatCannotBeReadAreNotTakenForCopies() {
    Upload.Opener broken =
        () -> {
          throw new IOException("damaged");
        };
    List<Upload> uploads =
        Stream.of("Red-Ada_1", "Red-Ben_2")
            .map(
                name ->
                    new Upload(name + "_assignsubmission_file/Mm.java", EntryKind.FILE, 1, broken))
            .toList();
    assertThat(ClassList.of(uploads, null, List.of()).works()).hasSize(2);
  }

  private static String owners(String files, String worksheet) {
    ClassList list =
        Intake.of(files, SiteName.MOODLE, Intake.enrolled(KeyKind.MOODLE_PARTICIPANT, worksheet));
    return Intake.owners(list, KeyKind.MOODLE_PARTICIPANT);
  }
}
