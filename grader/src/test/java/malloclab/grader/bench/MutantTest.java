package malloclab.grader.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import malloclab.grader.testing.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MutantTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'suspects':[{'file':'Mm.java','line':8,'method':'place'}]|true|true|true|false",
        "'suspects':[{'line':1},{'file':'Mm.java','line':7,'method':'f'}]|true|false|false|false",
        "'suspects':[{'file':'Mm.java','line':9,'method':'Mm.place'}]|false|false|true|false",
        "'suspects':[{'file':'Other.java','line':7,'method':'f'}]|false|false|false|false",
        "'stack':['Mm.java:7']|false|false|false|false",
        "'stack':[]|false|false|false|true"
      })
  void scoresAReport(String fault, boolean line, boolean first, boolean method, boolean noLine) {
    Mutant mutant =
        new Mutant(
            "a-01",
            new TrialAllocator("tuned", Path.of("a/Mm.java")),
            new PlantedBug(EditKind.SWAPPED_STATEMENTS, Map.of(), List.of(7, 8), "place"),
            Run.parse("{\"fault\":{" + fault.replace('\'', '"') + "}}"),
            0);
    assertThat(mutant)
        .returns(line, Mutant::lineIsNamed)
        .returns(first, Mutant::lineIsFirst)
        .returns(method, Mutant::methodIsNamed)
        .returns(noLine, Mutant::hasNoLine);
  }
}
