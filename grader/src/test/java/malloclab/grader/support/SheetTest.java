package malloclab.grader.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import malloclab.grader.testing.Checkout;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SheetTest {
  private static final List<String> CELLS =
      List.of("", "a", "1,5", "x;y", "say \"hi\"", "two\r\nlines", "é王", "a\tb");

  @ParameterizedTest
  @ValueSource(chars = {',', ';', '\t'})
  void replacesOneColumnAndNothingElse(char separator, @TempDir Path folder) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(separator).get();
    Random random = new Random(separator);
    for (int round = 0; round < 30; round++) {
      List<List<String>> rows = new ArrayList<>(List.of(List.of("id", "b", "c", "d")));
      for (int row = 1; row < 6; row++) {
        rows.add(
            Stream.concat(
                    Stream.of("s" + row), random.ints(3, 0, CELLS.size()).mapToObj(CELLS::get))
                .collect(Collectors.toList()));
      }
      String text =
          rows.stream()
              .map(row -> format.format(row.toArray()) + "\r\n")
              .collect(Collectors.joining());
      Sheet sheet = new Sheet(Checkout.write(folder.resolve("in.csv"), text), 3);
      int column = 1 + random.nextInt(3);
      SortedMap<Integer, String> values = new TreeMap<>();
      assertThat(sheet.withColumn(column, values)).asString(UTF_8).isEqualTo(text);

      random.ints(3, 1, rows.size()).forEach(row -> values.put(row, row + ",50"));
      values.forEach((row, value) -> rows.get(row).set(column, value));
      assertThat(
              CSVParser.parse(new String(sheet.withColumn(column, values), UTF_8), format)
                  .getRecords())
          .map(CSVRecord::toList)
          .isEqualTo(rows);
    }
  }

  @Test
  void aRowsLineCountsTitlesBlankLinesAndLinesInsideCells(@TempDir Path folder) {
    Sheet sheet =
        new Sheet(
            Checkout.write(folder.resolve("in.csv"), "Title\na;b;c\n\n\"x\ny\";2;3\nz;5\n"), 3);
    assertThat(IntStream.range(0, sheet.rows()).mapToObj(sheet::line)).containsExactly(2L, 4L, 6L);
    assertThat(sheet.cell(2, 2)).isEmpty();
  }
}
