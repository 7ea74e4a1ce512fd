package malloclab.grader.gradebook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import malloclab.grader.text.Encodings;
import malloclab.grader.text.InputException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A CSV file in which cells can be replaced while every other byte stays as it was. Text in a
 * legacy code page is carried through as Latin-1, which maps each byte to itself.
 */
final class Sheet {
  private static final int MAX_BYTES = 64 << 20;
  private static final String SEPARATOR_HINT = "sep=";

  private final Path file;
  private final byte[] byteOrderMark;
  private final Charset charset;
  private final String text;
  private final char separator;
  private final List<CSVRecord> records;

  Sheet(Path file) {
    this.file = file;
    byte[] bytes = read(file);
    Encodings.Marked marked = Encodings.marked(bytes).orElse(new Encodings.Marked(UTF_8, 0));
    byte[] body = Arrays.copyOfRange(bytes, marked.markBytes(), bytes.length);
    byteOrderMark = Arrays.copyOf(bytes, marked.markBytes());
    charset =
        Encodings.decodeStrictly(body, marked.charset()).isPresent()
            ? marked.charset()
            : ISO_8859_1;
    text = new String(body, charset);
    separator = findSeparator(text);
    records = parse();
  }

  private static byte[] read(Path file) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new InputException(file + ": is over 64 MiB, too large for a gradebook");
      }
      byte[] bytes = Files.readAllBytes(file);
      if (bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
        throw new InputException(file + ": is a workbook or a zip; use the CSV export");
      }
      return bytes;
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  /** The one that the first line with several cells has most of, outside quotes. */
  private static char findSeparator(String text) {
    if (text.startsWith(SEPARATOR_HINT) && text.length() > SEPARATOR_HINT.length()) {
      return text.charAt(SEPARATOR_HINT.length());
    }
    for (String line : text.lines().limit(10).toList()) {
      String bare = line.replaceAll("\"[^\"]*\"", "");
      char best =
          List.of(',', ';', '\t', '|').stream()
              .max(Comparator.comparingLong(c -> occurrences(bare, c)))
              .orElseThrow();
      if (occurrences(bare, best) > 1) {
        return best;
      }
    }
    return ',';
  }

  private static long occurrences(String text, char c) {
    return text.chars().filter(found -> found == c).count();
  }

  /** Leaves out blank rows, and any title or hint above the header. */
  private List<CSVRecord> parse() {
    CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(separator).get();
    List<CSVRecord> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        if (record.stream().filter(cell -> !cell.isBlank()).count() > (rows.isEmpty() ? 2 : 0)) {
          rows.add(record);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      Throwable cause = e.getCause() != null ? e.getCause() : e;
      throw new InputException(file + ": this is not valid CSV: " + cause.getMessage());
    }
    return rows;
  }

  /** Row 0 is the header. */
  int rows() {
    return records.size();
  }

  int columns() {
    return records.isEmpty() ? 0 : records.get(0).size();
  }

  char separator() {
    return separator;
  }

  String cell(int row, int column) {
    return column < records.get(row).size()
        ? records.get(row).get(column).replace('\u00a0', ' ').strip()
        : "";
  }

  InputException refuse(int row, String cause) {
    long line =
        row >= rows()
            ? 1
            : (text.substring(0, (int) records.get(row).getCharacterPosition()) + " ")
                .lines()
                .count();
    return InputException.at(file.toString(), line, cause);
  }

  /** The file with one column's cells replaced, by row. */
  byte[] withColumn(int column, SortedMap<Integer, String> values) {
    StringBuilder out = new StringBuilder();
    int copied = 0;
    for (int row : values.keySet()) {
      int start = (int) records.get(row).getCharacterPosition();
      int present = Math.min(column, records.get(row).size() - 1);
      for (int skipped = 0; skipped < present; skipped++) {
        start = endOfCell(start) + 1;
      }
      int end = endOfCell(start);
      // A row may stop short of the column.
      out.append(text, copied, present < column ? end : start)
          .append(String.valueOf(separator).repeat(column - present));
      String value = values.getOrDefault(row, "");
      boolean quoted =
          present == column && text.startsWith("\"", start) || value.indexOf(separator) >= 0;
      out.append(quoted ? '"' + value + '"' : value);
      copied = end;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(byteOrderMark);
    bytes.writeBytes(out.append(text, copied, text.length()).toString().getBytes(charset));
    return bytes.toByteArray();
  }

  /** The parser gives where a row starts but not where its cells do. */
  private int endOfCell(int start) {
    boolean opensQuoted = text.startsWith("\"", start);
    boolean inQuotes = false;
    int at = start;
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      inQuotes ^= opensQuoted && c == '"';
      if (!inQuotes && (c == separator || c == '\n' || c == '\r')) {
        break;
      }
    }
    return at;
  }
}
