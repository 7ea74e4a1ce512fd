package malloclab.grader.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingsTest {
  private static final String TEXT = "class Mm { } // é 王 😀";

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "UTF-32BE, true"
  })
  void readsEachFormOfUnicode(String charset, boolean marked) {
    assertThat(
            Encodings.decodeUnicode(
                ((marked ? "\ufeff" : "") + TEXT).getBytes(Charset.forName(charset))))
        .contains(TEXT);
  }

  @Test
  void doesNotGuessAtALegacyCodePageOrAtZeros() {
    assertThat(Encodings.decodeUnicode(new byte[] {'J', 'o', 's', (byte) 0xe9})).isEmpty();
    assertThat(Encodings.marked(new byte[16])).isEmpty();
    assertThat(Encodings.marked(new byte[0])).isEmpty();
  }
}
