package malloclab.grader.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvTest {
  @Test
  void noTextCanStartAFormulaWhicheverSeparatorASpreadsheetUses() {
    Random random = new Random(1);
    String alphabet = "=+-@\uff1d;;\" \t\r\na1";
    for (int i = 0; i < 3000; i++) {
      String text =
          random
              .ints(random.nextInt(7), 0, alphabet.length())
              .mapToObj(at -> alphabet.substring(at, at + 1))
              .collect(Collectors.joining());
      assertThat(Csv.inert(text))
          .as(text)
          .doesNotContainPattern("(^|;)[\\s\"]*[=+@\uff1d-]|[\t\r\n]");
    }
  }

  @Test
  void ordinaryTextReadsBackAsItWasAfterAByteOrderMark(@TempDir Path folder) throws IOException {
    List<String> row = List.of("O'Neil, \"Jo\"", "a-b@x.edu", "王伟", "", "1.5");
    Csv.write(folder.resolve("out.csv"), List.of("name"), List.of(row, List.of("=1+1")));
    String text = Files.readString(folder.resolve("out.csv"));
    assertThat(text).startsWith("\ufeff");
    assertThat(CSVParser.parse(text.substring(1), CSVFormat.EXCEL).getRecords())
        .map(CSVRecord::toList)
        .containsExactly(List.of("name"), row, List.of("'=1+1"));
  }
}
