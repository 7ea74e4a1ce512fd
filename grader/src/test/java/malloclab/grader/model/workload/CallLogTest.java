package malloclab.grader.model.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import malloclab.grader.support.InputException;
import malloclab.grader.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallLogTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "malloc(8) = 0xA0;free(0xA0);malloc(9) = 0xA0|a 0 8;f 0;a 1 9|0",
        "malloc(8) = 0xA0;realloc(0xA0,20) = 0xB0;free(0xB0)|a 0 8;r 0 20;f 0|0",
        "realloc(0x0,20)malloc(20) = 0xB0|a 0 20|0",
        "malloc(8) = 0xA0;realloc(0xA0,0)free(0xA0)|a 0 8;f 0|0",
        "calloc(3,4) = 0xA0|c 0 3 4|0",
        "malloc(8) = 0xA0;reallocarray(0xA0,100,8) = 0xB0; = 0xB0;realloc(0xB0,0) = 0x0|a 0 8;r 0 800;f 0|0",
        "malloc(300)Warning: set address range perms: large range [0x51, 0x16) (undefined); = 0xA0;free(0xA0)|a 0 300;f 0|0",
        "malloc(8) = 0xA0;Reading syms from x;malloc(9)|a 0 8|2",
        "memalign(al 64, size 100) = 0xA0|a 0 100|0",
        "_Znwm(24) = 0xA0;_ZdlPv(0xA0)|a 0 24;f 0|0",
        "malloc(99) = 0x0;malloc(8) = 0xA0;free(0x0);free(0xB0)|a 0 8|3"
      })
  void eachCallBecomesAnOperationOrANote(String calls, String operations, int notes) {
    CallLog.Conversion conversion = convert("--7-- " + calls.replace(";", "\n--7-- "), true);
    assertThat(operationsOf(conversion)).containsExactly(operations.split(";"));
    assertThat(conversion.notes()).hasSize(notes);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "= Start;@ ./m:[0x11] + 0xa0 0x18;@ ./my m:(f+1)[0x12] < 0xa0;@ ./m:[0x12] > 0xb0 0x20;- 0xb0;= End|a 0 24;r 0 32;f 0|0",
        "@ m + 0xa0 0;@ m + (nil) 0xffff;@ m ! 0xa0 0xffff;@ m > 0xc0 0x8|a 0 0|2",
        "app->malloc(24)    = 0xa0;app->calloc(4, 10) = 0xb0;app->realloc(0xa0, 50) = 0xc0;app->free(0xb0) = <void>;+++ exited (status 0) +++|a 0 24;c 1 4 10;r 0 50;f 1|0",
        "[pid 5] 12:00:01 malloc(20) = 0xa0;[pid 6] malloc(1) = 0xd0|a 0 20|1",
        "realloc(nil, 20 <unfinished ...>;libc.so.6->malloc(20) = 0xa0;<... realloc resumed> ) = 0xa0;aligned_alloc(64, 128) = 0xb0;_ZdlPv(0xb0, 7, 0x1) = 3|r 0 20;a 1 128;f 1|0",
        "malloc@libc.so.6(8) = 0xa0;puts(1) = 3;hello|a 0 8|2"
      })
  void mtraceAndLtraceAreReadToo(String lines, String operations, int notes) {
    CallLog.Conversion conversion = convert(lines.replace(';', '\n'), true);
    assertThat(operationsOf(conversion)).containsExactly(operations.split(";"));
    assertThat(conversion.notes()).hasSize(notes);
  }

  @Test
  void aReallocThatLtraceCallsCallocIsARealloc() {
    String log =
        """
        libc.so.6->calloc(0, 1600) = 0x5000
        libc.so.6->calloc(20480, 3200) = 0x9000
        libc.so.6->realloc(0x9000, 6) = 0x6
        libc.so.6->calloc(3, 8) = 0x5000
        prog->calloc(0, 8) = 0x7000
        """;
    assertThat(operationsOf(convert(log, true)))
        .containsExactly("r 0 1600", "r 0 3200", "c 1 3 8", "c 2 0 8");
  }

  @Test
  void aLineThatIsNotUnderstoodIsCountedAndLocated() {
    assertThat(convert("what\n\n--7-- malloc(8) = 0xA0\n--7-- mystery(0xA0)\n", true).notes())
        .singleElement()
        .asString()
        .contains("not understood: 2,")
        .endsWith("calls.log:1");
  }

  @Test
  void anUnknownFormIsNotCalledALogWithoutCalls() {
    assertThatThrownBy(() -> convert("alloc 24 bytes at 0xa0\n", true))
        .hasMessageContaining("unknown form");
    assertThatThrownBy(() -> convert("==7== Memcheck\n", true))
        .hasMessageContaining("--trace-malloc=yes")
        .hasMessageContaining("no malloc calls");
  }

  @ParameterizedTest
  @CsvSource({
    "mtrace.log, 5, 5040",
    "ltrace.log, 4, 5040",
    "valgrind-new.log, 7, 800",
    "valgrind-3.19-large.log, 24, 300073010"
  })
  void aReportedLogIsConvertedWhole(String log, int operations, long peak) {
    CallLog.Conversion conversion =
        CallLog.convert(Checkout.reportedCase("traces/" + log), "t.rep", true);
    assertThat(conversion.trace().peakBytes()).isEqualTo(peak);
    assertThat(conversion.trace().length()).isEqualTo(operations);
    assertThat(conversion.notes()).allMatch(note -> note.contains("frees of NULL"));
  }

  @Test
  void keepsOnlyTheFirstProcessAndCanTurnCallocIntoMalloc() {
    String log = "==7== Memcheck\n--00:00:01.5 7-- calloc(3,4) = 0xA0\n--8-- free(0xA0)\n";
    assertThat(operationsOf(convert(log, false))).containsExactly("a 0 12");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"malloc(2147483648) = 0xA0", "calloc(65536,65536) = 0xA0", "calloc(1) = 0xA0"})
  void aCallThatNoTraceCanHoldIsRefusedWithItsLine(String call) {
    assertThatThrownBy(() -> convert("\n--7-- " + call, true))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("calls.log:2:");
  }

  private CallLog.Conversion convert(String log, boolean keepsCalloc) {
    return CallLog.convert(Checkout.write(folder.resolve("calls.log"), log), "t.rep", keepsCalloc);
  }

  private static List<String> operationsOf(CallLog.Conversion conversion) {
    return IntStream.range(0, conversion.trace().length())
        .mapToObj(conversion.trace()::describe)
        .toList();
  }
}
