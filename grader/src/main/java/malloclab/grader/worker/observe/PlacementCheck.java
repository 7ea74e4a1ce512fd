package malloclab.grader.worker.observe;

import java.util.List;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultException;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Region;
import malloclab.grader.model.trace.Placement;
import malloclab.grader.worker.replay.Observer;
import malloclab.grader.worker.replay.Payloads;
import malloclab.grader.worker.replay.Replay;

/** Reports which fit policies a choice of block agrees with, and enforces the lab's. */
public final class PlacementCheck implements Observer {
  private int next;

  @Override
  public void afterOp(Replay replay) {
    List<Placement> placements = replay.trace().placements();
    while (next < placements.size() && placements.get(next).op() == replay.op()) {
      check(replay, placements.get(next++));
    }
  }

  private static void check(Replay replay, Placement placement) {
    Payloads payloads = replay.payloads();
    int slot = replay.trace().slots()[replay.op() - 1];
    int address = payloads.address(slot);
    int expected = payloads.lastAddress(placement.slot());
    int expectedSize = payloads.lastSize(placement.slot());
    boolean agrees = address < expected + expectedSize && expected < address + payloads.size(slot);
    int lo = replay.memory().lo();
    String chose = "chose offset " + (address - lo);
    String demand =
        placement.fit()
            + " fit reuses block "
            + replay.trace().ids()[placement.slot()]
            + ", at offset "
            + (expected - lo);
    if (!agrees && placement.fit().equals(replay.conditions().fit())) {
      throw new FaultException(
          Fault.of(FaultKind.WRONG_BLOCK, replay.call() + " " + chose + ", but " + demand)
              .marking(address, payloads.size(slot), Region.Role.RETURNED)
              .marking(expected, expectedSize, Region.Role.BLOCK_TO_CHOOSE)
              .helping(
                  "Search the free blocks in address order. If two are equally good, choose the one with the lower address."));
    }
    replay.noteEvent(chose + (agrees ? ", just as " : ", whereas ") + demand);
  }
}
