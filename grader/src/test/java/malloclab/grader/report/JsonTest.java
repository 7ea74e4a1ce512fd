package malloclab.grader.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void anyTextIsWrittenInertAndReadsBackTheSame() throws IOException {
    Random random = new Random(1);
    List<String> pieces =
        List.of(
            "</script>",
            "&",
            "\\",
            "\"",
            "\033",
            "\177",
            "\n",
            "\u2028",
            "é",
            "😀",
            "perfidx:",
            "correct:",
            "u003a");
    ObjectMapper reader = new ObjectMapper();
    for (int i = 0; i < 300; i++) {
      String text =
          random.ints(4, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
      String json = new Json().put(text, text).toString();
      assertThat(json).matches("[ -~&&[^<>&]]*").doesNotContain("perfidx:", "correct:");
      assertThat(reader.readTree(json).get(text).textValue()).isEqualTo(text);
    }
  }

  @Test
  void keepsTheOrderOfFieldsAndWritesNumbersPlainly() {
    Json json =
        new Json()
            .put("z", List.of(1, true, new Json().put("none", null, 2)))
            .put("rounded", 2.0 / 3, 2)
            .put("whole", 100.0, 2)
            .put("small", 1e-8, 9)
            .put("large", 1e10, 0);
    assertThat(json)
        .hasToString(
            "{\"z\":[1,true,{\"none\":null}],\"rounded\":0.67,\"whole\":100.0,\"small\":0.00000001,\"large\":10000000000}");
  }
}
