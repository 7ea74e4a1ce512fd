package malloclab.grader.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Reads the tables that a batch writes. */
public final class CsvFile {
  private CsvFile() {}

  /** The named columns of each row of a CSV file, joined by bars. */
  public static List<String> rows(Path file, String... columns) throws IOException {
    CSVFormat format = CSVFormat.EXCEL.builder().setHeader().get();
    String text = Checkout.read(file);
    assertThat(text).startsWith("\ufeff");
    return CSVParser.parse(text.substring(1), format).stream()
        .map(row -> String.join("|", List.of(columns).stream().map(row::get).toList()))
        .toList();
  }
}
