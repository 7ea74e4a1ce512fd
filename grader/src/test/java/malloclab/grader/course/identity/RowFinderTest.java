package malloclab.grader.course.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowFinderTest {
  private static final RowFinder ROWS =
      new RowFinder(
          List.of(
              person("NAME=Lin, Yang;CANVAS_USER=11;STUDENT_NUMBER=001;LOGIN=ylin"),
              person(
                  "NAME=Yang, Lin Mei;CANVAS_USER=12;STUDENT_NUMBER=2;LOGIN=lyang;EMAIL=lm@x.edu"),
              person("NAME=Kim, Bo;CANVAS_USER=13;STUDENT_NUMBER=11;LOGIN=bk1@x.edu"),
              person("NAME=Kim, Bo;CANVAS_USER=14;LOGIN=bk2"),
              person("NAME=王, 伟;CANVAS_USER=15")));

  /** A row of -1 is no match, and then the words are from the doubt. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "CANVAS_USER=11;NAME=Bo Kim|0|Canvas id",
        "STUDENT_NUMBER=11|2|student number",
        "STUDENT_NUMBER=1.0|0|student number",
        "STUDENT_NUMBER=2;NAME=Yang Lin;EMAIL=ylin@elsewhere.org|1|student number",
        "EMAIL=BK1@x.edu|2|email",
        "EMAIL=ylin@x.edu|0|before the @",
        "LOGIN=bk1|2|before the @",
        "EMAIL=ylin@cs.x.edu|0|before the @",
        "EMAIL=ylin@x.edu;NAME=Jo Lin|0|before the @",
        "EMAIL=ylin@x.edu;NAME=林阳|0|before the @",
        "EMAIL=ylin@gmail.com;NAME=Yang Lin|0|before the @",
        "EMAIL=ylin@gmail.com|-1|usual domain",
        "EMAIL=ylin@gmail.com;NAME=Yu Lin|-1|usual domain",
        "EMAIL=ylin@x.edu;NAME=Zed Visitor|-1|the names differ",
        "EMAIL=ylin@x.edu;NAME=Lin Mei Yang|-1|the names differ",
        "FILE_NAME=Yáng Lín|-1|only without accents",
        "NAME=Yang Lin|0|name",
        "NAME=王伟|4|name",
        "FILE_NAME=Lin_Mei_Yang|1|name",
        "FILE_NAME=11|2|student number",
        "TYPED=12|1|Canvas id",
        "MOODLE_PARTICIPANT=11|-1|''",
        "FILE_NAME=12|-1|''",
        "TYPED=11|-1|fits 2 rows",
        "NAME=Bo Kim|-1|fits 2 rows",
        "NAME=Lin Yang|-1|another order",
        "NAME=Yang Lin;STUDENT_NUMBER=9|-1|its student number (SIS id) is 9",
        "NAME=Yang Lin;CANVAS_USER=99|-1|its Canvas id is 99",
        "EMAIL=lyang@elsewhere.org|-1|its email is",
        "STUDENT_NUMBER=1;EMAIL=lm@x.edu|-1|its email fits the row of",
        "STUDENT_NUMBER=2;EMAIL=bk1@x.edu|-1|its email fits the row of"
      })
  void matchesByTheStrongestKeyAndNeverInDoubt(String student, int row, String words) {
    Match match = ROWS.findAll(List.of(person(student))).get(0);
    assertThat(match.row()).isEqualTo(row);
    assertThat(match.why()).contains(words);
  }

  @Test
  void aRowThatTwoSubmissionsFitGoesToNeither() {
    assertThat(
            ROWS.findAll(
                List.of(person("CANVAS_USER=11"), person("FILE_NAME=ylin"), person("LOGIN=bk2"))))
        .extracting(Match::row)
        .containsExactly(-1, -1, 3);
  }

  @Test
  void aStrongerKeyKeepsARowThatANamesakeFits() {
    assertThat(ROWS.findAll(List.of(person("NAME=Yang Lin"), person("TYPED=ylin"))))
        .extracting(Match::row)
        .containsExactly(-1, 0);
  }

  @Test
  void aClassMayWriteFamilyNamesFirst() {
    assertThat(ROWS.findAll(List.of(person("NAME=Lin Yang"), person("NAME=Yang Lin Mei"))))
        .extracting(Match::row)
        .containsExactly(0, 1);
  }

  @Test
  void aFewReversedNamesAreNotAHabitIfAsManyAreInOrder() {
    List<Identity> rows =
        Stream.of("Ann Lee", "Bo Kim", "Cy Fox", "Di Ash")
            .map(name -> person("NAME=" + name))
            .toList();
    List<Identity> students =
        List.of(rows.get(0), rows.get(1), person("NAME=Fox Cy"), person("NAME=Ash Di"));
    assertThat(new RowFinder(rows).findAll(students))
        .extracting(Match::row)
        .containsExactly(0, 1, -1, -1);
  }

  @Test
  void anEmailOverrulesAStudentNumberOnlyIfTheClassHasAnotherKindOfNumber() {
    Identity student = person("STUDENT_NUMBER=777;EMAIL=lm@x.edu");
    assertThat(ROWS.findAll(List.of(student)).get(0).row()).isEqualTo(1);
    assertThat(ROWS.findAll(List.of(student, person("STUDENT_NUMBER=1"))).get(0).isFound())
        .isFalse();
  }

  private static Identity person(String keys) {
    Identity identity = Identity.called(keys);
    for (String key : keys.split(";")) {
      identity = identity.with(KeyKind.valueOf(key.split("=")[0]), key.split("=")[1]);
    }
    return identity;
  }
}
