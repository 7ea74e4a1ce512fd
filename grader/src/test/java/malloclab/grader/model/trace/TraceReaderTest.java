package malloclab.grader.model.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import malloclab.grader.support.InputException;
import malloclab.grader.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceReaderTest {
  private static final String PLAIN = "20000\n2\n4\n1\na 0 10\nr 0 30\na 1 5\nf 0\n";
  private static final List<String> OPERATIONS = List.of("a 0 10", "r 0 30", "a 1 5", "f 0");

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void readsEveryEncodingWithOrWithoutAMark(String charset) throws IOException {
    assertThat(operations(read(("\ufeff" + PLAIN).getBytes(Charset.forName(charset)))))
        .isEqualTo(OPERATIONS);
    if (!charset.contains("32")) {
      assertThat(operations(read(PLAIN.getBytes(Charset.forName(charset))))).isEqualTo(OPERATIONS);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void readsWhatPeopleType(String lineEnd) throws IOException {
    String typed =
        "# caf\u00e9\n20000 2\n\n4\n 1 # weight\nA\t0\t10  \n\nR 0\u00a030#grow\na 1 +5\n  F 0";
    Trace trace = read(typed.replace("\n", lineEnd));
    assertThat(operations(trace)).isEqualTo(OPERATIONS);
    assertThat(trace.lines()).containsExactly(6, 8, 9, 10);
    assertThat(trace.peakBytes()).isEqualTo(35);
  }

  @Test
  void countsLinesAcrossBuffersAndPastLongComments() throws IOException {
    Trace trace = read("#" + "x".repeat(200_000) + "\r\n" + "a 1 1\r\nf 1\r\n".repeat(40_000));
    assertThat(trace.lines()).isEqualTo(IntStream.rangeClosed(2, 80_001).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "9;1;2;1;a 0 1;x 0|6|unknown operation 'x'",
        "9;1;2;1;a 0 1|5|the file ends after 1 operation, but the header, at line 3, declares 2",
        "9;1;1;1;a 0 1;f 0|6|more operations than expected",
        "9;1;3;1;a 0 1;f 0;f 0|7|frees block 0, which was already freed at line 6",
        "9;1;1;1;f 7|5|frees block 7, which was never allocated",
        "9;1;3;1;a 0 1;f 0;r 0 5|7|reallocates block 0, which was already freed",
        "9;1;2;1;a 0 1;a 0 1|6|block 0 is still allocated",
        "9;1;1;1;a 0|5|incomplete",
        "9;1;1;1;a 0 1 2|5|unexpected '2'",
        "9;1;1;1;a 0 -4|5|a size is a whole number",
        "9;1;1;1;a 0 1.5|5|not '1.5'",
        "9;1;1;1;a x 1|5|an id is a whole number",
        "9;1;1;1;a -2 1|5|an id cannot be -2",
        "9;1;1;1;a 0 2147483648|5|beyond a 32-bit heap",
        "9;1;1;1;a 0 99999999999999999999999|5|beyond a 32-bit heap",
        "9;1;20000001;1;a 0 1|3|the limit is 20000000",
        "9;1;1;a 0 1|4|the header has 3 numbers",
        "9;1;2;1;a 0 8;w 0 9|6|writes 9 bytes to block 0, which has 8",
        "a 0 8;!f 0|2|needs an offset inside it",
        "@format 2;a 0 8|1|needs a newer version",
        "# nothing|1|no operations"
      })
  void refusesWithLineAndCause(String text, int line, String cause) {
    assertThatThrownBy(() -> read(text.replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("t.rep:" + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void neverSizesAnythingByTheHeaderOrAnId() throws IOException {
    Trace trace = read("999999999999\n999999999999\n2\n1\na 999999999998 1\nf 999999999998\n");
    assertThat(trace.slotCount()).isEqualTo(2);
    assertThat(trace.describe(1)).isEqualTo("f 999999999998");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "4;1;1;1;a 0 8|CLASSIC|1|1|a 0 8",
        "0;2;2;0;a 0 8;a 1;f 0|CMU2012|0|0|a 0 8;a 1 8",
        "2;1;4;1;f -1;r 0 8;r 0 0;f 0|CMU2012|1|0|f -1;r 0 8;r 0 0;f 0",
        "3;1;1;800;a 0 8|CMU2016|0|1|a 0 8",
        "1;1;a 0 8|TWOLINE|1|1|a 0 8",
        "9;1;2;1;a 0 8;w 0 4|MIT6172|1|1|a 0 8;w 0 4",
        "a 7 0;f 3;f 7;f 7;c 1 65536 65536|CS107|1|1|a 7 0;f -1;f 7;f -1;!c 1 65536 65536"
      })
  void detectsEachDialect(String text, Dialect dialect, int util, int throughput, String operations)
      throws IOException {
    Trace trace = read(text.replace(';', '\n'));
    assertThat(trace.dialect()).isEqualTo(dialect);
    assertThat(trace.weight()).isEqualTo(new Weight(util, throughput));
    assertThat(operations(trace)).containsExactly(operations.split(";"));
  }

  @Test
  void anOverrideBeatsDetection() throws IOException {
    byte[] text = "0\n1\n1\n1\na 0 8\n".getBytes(UTF_8);
    assertThat(TraceReader.read("t", new ByteArrayInputStream(text), Dialect.CLASSIC).weight())
        .isEqualTo(Weight.FULL);
  }

  @Test
  void aWrittenTraceReadsBackTheSame() throws IOException {
    for (int seed = 0; seed < 200; seed++) {
      Trace trace = randomTrace(new Random(seed));
      assertThat(read(bytes(trace)))
          .usingRecursiveComparison()
          .ignoringFields("dialect")
          .isEqualTo(trace);
    }
  }

  @Test
  void damagedInputIsReadOrRefusedWithItsPlace() throws IOException {
    int refused = 0;
    for (int seed = 0; seed < 3000; seed++) {
      Random random = new Random(seed);
      byte[] text = bytes(randomTrace(random));
      for (int i = random.nextInt(4); i >= 0; i--) {
        text[random.nextInt(text.length)] =
            (byte)
                (random.nextBoolean()
                    ? random.nextInt()
                    : "\n -!@#09afrcw".charAt(random.nextInt(13)));
      }
      try {
        read(Arrays.copyOf(text, seed % 5 == 0 ? random.nextInt(text.length) : text.length));
      } catch (InputException e) {
        assertThat(e.getMessage()).matches("(?s)t\\.rep:\\d+: .+");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(2000);
  }

  @Test
  void readsEveryCourseTraceAsListed() {
    Path listing = Checkout.courseTraces("expected.tsv");
    List<String> rows = Checkout.read(listing).lines().skip(1).toList();
    assertThat(rows).hasSizeGreaterThan(20);
    for (String row : rows) {
      String[] cells = row.split("\t");
      Path file = listing.resolveSibling(cells[0]);
      if (cells[4].equals("read")) {
        Trace trace = TraceReader.read(file, null);
        assertThat(trace.dialect().label() + " " + trace.length() + " " + trace.peakBytes())
            .as(cells[0])
            .isEqualTo(cells[1] + " " + cells[2] + " " + cells[3]);
      } else {
        assertThatThrownBy(() -> TraceReader.read(file, null))
            .hasMessageContaining(
                cells[4].contains("line 8") ? ":8: frees block" : "beyond a 32-bit heap");
      }
    }
  }

  private static Trace randomTrace(Random random) {
    TraceBuilder trace = new TraceBuilder("t.rep");
    List<Long> live = new ArrayList<>();
    for (long step = 0; step < 40; step++) {
      long id = random.nextBoolean() ? step : 1000 + (random.nextLong() >>> 20);
      long old = live.isEmpty() ? -1 : live.get(live.size() - 1);
      int size = 2 + random.nextInt(5000);
      int choice = old < 0 ? random.nextInt(2) : random.nextInt(9);
      switch (choice) {
        case 0 -> trace.malloc(id, size);
        case 1 -> trace.calloc(id, 3, size);
        case 2 -> trace.realloc(old, size);
        case 3 -> trace.free(live.remove(live.size() - 1));
        case 4 -> trace.add(Op.WRITE, old, 0, 1);
        case 5 -> trace.add(Op.REFUSED_FREE, old, 0, 1);
        case 6 -> trace.add(Op.REFUSED_WILD_FREE, -1, 0, 0);
        case 7 -> trace.add(Op.REFUSED_REALLOC, old, 0, size);
        default -> trace.free(-1);
      }
      live.addAll(choice < 2 ? List.of(id) : List.of());
    }
    return trace.sample().malloc(100, 1).free(100).malloc(101, 1).reuses("best", 100).build();
  }

  private static byte[] bytes(Trace trace) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TraceWriter.write(trace, out);
    return out.toByteArray();
  }

  private static List<String> operations(Trace trace) {
    return IntStream.range(0, trace.length()).mapToObj(trace::describe).toList();
  }

  private static Trace read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private static Trace read(byte[] bytes) throws IOException {
    return TraceReader.read("t.rep", new ByteArrayInputStream(bytes), null);
  }
}
