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

class ValgrindLogTest {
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
        "memalign(al 64, size 100) = 0xA0|a 0 100|0",
        "_Znwm(24) = 0xA0;_ZdlPv(0xA0)|a 0 24;f 0|0",
        "malloc(99) = 0x0;malloc(8) = 0xA0;free(0x0);free(0xB0)|a 0 8|3"
      })
  void eachCallBecomesAnOperationOrANote(String calls, String operations, int notes) {
    ValgrindLog.Conversion conversion = convert("--7-- " + calls.replace(";", "\n--7-- "), true);
    assertThat(operationsOf(conversion)).containsExactly(operations.split(";"));
    assertThat(conversion.notes()).hasSize(notes);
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

  private ValgrindLog.Conversion convert(String log, boolean keepsCalloc) {
    return ValgrindLog.convert(
        Checkout.write(folder.resolve("calls.log"), log), "t.rep", keepsCalloc);
  }

  private static List<String> operationsOf(ValgrindLog.Conversion conversion) {
    return IntStream.range(0, conversion.trace().length())
        .mapToObj(conversion.trace()::describe)
        .toList();
  }
}
