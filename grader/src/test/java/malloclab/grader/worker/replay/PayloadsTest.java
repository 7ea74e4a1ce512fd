package malloclab.grader.worker.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import malloclab.ArrayHeap;
import malloclab.MmAllocator;
import malloclab.grader.model.trace.TraceBuilder;
import org.junit.jupiter.api.Test;

class PayloadsTest {
  private static final int BASE = ArrayHeap.BASE;

  private final Payloads payloads =
      new Payloads(new TraceBuilder("three").malloc(0, 1).malloc(1, 1).malloc(2, 1).build());

  @Test
  void countsOnlyTheBytesThatAreLive() {
    payloads.put(1, BASE + 100, 10, 0, 1);
    payloads.put(2, BASE + 200, 20, 0, 2);
    payloads.put(3, BASE + 300, 40, 0, 3);
    payloads.put(3, BASE, 5, 0, 4);
    payloads.remove(2, 5);
    payloads.remove(2, 6);
    assertThat(payloads.liveBytes()).isEqualTo(15);
    assertThat(payloads.liveSlots()).containsExactly(3, 1);
  }

  @Test
  void aFreedSlotIsNullButRemembersWhereItWas() {
    payloads.put(1, BASE + 8, 10, 0, 1);
    payloads.remove(1, 2);
    assertThat(payloads.address(1)).isEqualTo(MmAllocator.NULL);
    assertThat(payloads.size(1)).isZero();
    assertThat(payloads.lastAddress(1)).isEqualTo(BASE + 8);
    assertThat(payloads.lastSize(1)).isEqualTo(10);
    payloads.put(1, BASE + 32, 4, 0, 3);
    assertThat(payloads.address(1)).isEqualTo(BASE + 32);
  }

  @Test
  void anAddressBelongsToItsLiveBlockOrElseToTheOneFreedLast() {
    payloads.put(2, BASE, 30, 0, 1);
    payloads.remove(2, 2);
    payloads.put(1, BASE, 20, 0, 3);
    payloads.remove(1, 4);
    payloads.put(3, BASE, 10, 0, 5);
    assertThat(IntStream.of(-1, 0, 9, 10, 19, 20, 29, 30).map(at -> payloads.slotAt(BASE + at)))
        .containsExactly(Payloads.NONE, 3, 3, 1, 1, 2, 2, Payloads.NONE);
  }
}
