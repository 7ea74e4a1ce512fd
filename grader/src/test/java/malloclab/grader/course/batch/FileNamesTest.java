package malloclab.grader.course.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FileNamesTest {
  private static final List<String> PIECES =
      List.of(
          "a",
          "A",
          "ß",
          "SS",
          ".",
          "..",
          "/",
          "\\",
          " ",
          "-",
          "~",
          "con",
          "\0",
          "王".repeat(40),
          "é");

  @Test
  void anyTextsGetNamesThatAreSafeAndDifferInMoreThanCase() {
    Random random = new Random(1);
    List<String> texts =
        Stream.generate(
                () ->
                    random
                        .ints(random.nextInt(5), 0, PIECES.size())
                        .mapToObj(PIECES::get)
                        .collect(Collectors.joining()))
            .limit(1000)
            .distinct()
            .toList();
    List<String> names = FileNames.distinct(texts);
    assertThat(names)
        .hasSameSizeAs(texts)
        .map(name -> name.toUpperCase(Locale.ROOT))
        .doesNotHaveDuplicates();
    assertThat(names)
        .allMatch(name -> name.matches("[^.\\-/\\\\ \0][^/\\\\ \0]*"))
        .noneMatch(name -> name.matches("(?i)con(\\..*)?"))
        .allMatch(name -> (name + ".html").getBytes(UTF_8).length <= 255);
  }

  @Test
  void onlyNamesThatClashChangeAndTheOrderDoesNotMatter() {
    List<String> names = FileNames.distinct(List.of("Ann Lee", "ann/lee", "bo@x.edu"));
    assertThat(names.get(0)).startsWith("Ann_Lee~");
    assertThat(FileNames.distinct(List.of("bo@x.edu", "ann/lee", "Ann Lee")))
        .containsExactly("bo@x.edu", names.get(1), names.get(0));
  }
}
