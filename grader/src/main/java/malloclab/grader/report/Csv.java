package malloclab.grader.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import malloclab.grader.support.AtomicFiles;
import malloclab.grader.support.Text;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes CSV that a spreadsheet opens as it was meant. */
public final class Csv {
  /** Includes the full-width forms, which Excel accepts in East Asian locales. */
  private static final String FORMULA_STARTS = "=+-@\uff1d\uff0b\uff0d\uff20";

  private Csv() {}

  /** The byte-order mark is what makes Excel read UTF-8. */
  public static void write(Path file, List<String> header, Iterable<List<String>> rows) {
    AtomicFiles.write(
        file,
        stream -> {
          Writer out = new OutputStreamWriter(stream, UTF_8);
          out.write('\ufeff');
          CSVPrinter printer = new CSVPrinter(out, CSVFormat.EXCEL);
          printer.printRecord(header);
          for (List<String> row : rows) {
            printer.printRecord(row.stream().map(Csv::inert));
          }
          printer.flush();
        });
  }

  /**
   * Text that cannot become a formula. This applies to what follows a semicolon as well, since a
   * spreadsheet set to that separator would start a new cell there.
   */
  public static String inert(String cell) {
    StringBuilder out = new StringBuilder();
    boolean atStart = true;
    for (char c : Text.safe(cell.replace('\t', ' ')).toCharArray()) {
      if (atStart && FORMULA_STARTS.indexOf(c) >= 0) {
        out.insert(out.toString().stripTrailing().length(), '\'');
      }
      out.append(c);
      atStart = c == ';' || atStart && (Character.isWhitespace(c) || c == '"');
    }
    return out.toString();
  }
}
