package malloclab.grader.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteDatesTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "Mar 1, 2026 905 PM|2026-03-01T21:05",
        "Sunday, 1 March 2026, 12:05 AM|2026-03-01T00:05",
        "1 Sept 2026 12:05\u202fp.m.|2026-09-01T12:05",
        "mar., 7 avril 2026, 21 h 05|2026-04-07T21:05",
        "1. Dezember 2026, 09:05:59|2026-12-01T09:05",
        "30 February 2026 9:05|",
        "1 March 2026 25:05|",
        "1 2 March 2026 9:05|",
        "03/01/2026 9:05|",
        "-|"
      })
  void readsADateOnlyIfItIsCertain(String text, LocalDateTime expected) {
    assertThat(SiteDates.parse(text)).isEqualTo(Optional.ofNullable(expected));
  }
}
