package malloclab.grader.worker.diagnose;

import java.util.ArrayList;
import java.util.List;
import malloclab.checker.Block;
import malloclab.grader.model.result.Fault.Place;
import malloclab.grader.support.Text;
import malloclab.grader.worker.replay.Payloads;
import malloclab.grader.worker.replay.Replay;
import org.jspecify.annotations.Nullable;

/** Draws the block at an address and its two neighbours, with a mark under the address. */
final class Picture {
  /** How far past the heap's end an address may be and still be worth drawing. */
  private static final int REACH = 4096;

  private record Cell(int start, int size, String label) {}

  private Picture() {}

  /** Without {@code blocks}, it draws the payloads and the gaps between them. */
  static List<String> around(int address, @Nullable List<Block> blocks, Replay replay) {
    int end = replay.memory().hi() + 1;
    if (address < replay.memory().lo() || address > end + REACH) {
      return List.of();
    }
    List<Cell> cells = blocks == null ? payloadCells(replay) : blockCells(blocks, replay);
    int covered = cells.isEmpty() ? replay.memory().lo() : last(cells).start() + last(cells).size();
    if (covered < end) {
      cells.add(
          new Cell(covered, end - covered, end - covered + (end - covered <= 8 ? " end" : " new")));
    }
    cells.add(new Cell(end, REACH + 1, "past the break"));
    int at = 0;
    while (at + 1 < cells.size() && cells.get(at + 1).start() <= address) {
      at++;
    }
    return draw(
        caption(replay),
        cells.subList(Math.max(0, at - 1), Math.min(cells.size(), at + 2)),
        cells.get(at),
        address);
  }

  /** The blocks cannot be walked in the middle of a call, so they are from just before it. */
  private static String caption(Replay replay) {
    Place place = Place.of(replay.trace(), replay.op());
    return place.op() == 0
        ? "the heap during init:"
        : Text.safe("the blocks as they were before " + place + " (" + place.operation() + "):");
  }

  private static List<String> draw(String caption, List<Cell> cells, Cell marked, int address) {
    StringBuilder row = new StringBuilder(Text.hex(cells.get(0).start()) + "  ");
    int column = 0;
    for (Cell cell : cells) {
      String text = "[ " + cell.label() + " ]";
      if (cell == marked) {
        long offset = Math.max(0, address - cell.start());
        column = row.length() + (int) (offset * text.length() / cell.size());
      }
      row.append(text);
    }
    return List.of(caption, row.toString(), " ".repeat(column) + "^ here");
  }

  private static List<Cell> blockCells(List<Block> blocks, Replay replay) {
    Payloads payloads = replay.payloads();
    List<Integer> slots = payloads.liveSlots();
    List<Cell> cells = new ArrayList<>();
    int lo = replay.memory().lo();
    if (!blocks.isEmpty() && blocks.get(0).start() > lo) {
      cells.add(new Cell(lo, blocks.get(0).start() - lo, blocks.get(0).start() - lo + " start"));
    }
    int next = 0;
    for (Block block : blocks) {
      while (next < slots.size() && payloads.address(slots.get(next)) < block.start()) {
        next++;
      }
      boolean holds =
          block.allocated()
              && next < slots.size()
              && block.contains(payloads.address(slots.get(next)));
      String owner = holds ? ", block " + replay.trace().ids()[slots.get(next)] : "";
      cells.add(
          new Cell(
              block.start(),
              block.size(),
              block.size() + (block.allocated() ? " used" : " free") + owner));
    }
    return cells;
  }

  private static List<Cell> payloadCells(Replay replay) {
    Payloads payloads = replay.payloads();
    List<Cell> cells = new ArrayList<>();
    int from = replay.memory().lo();
    for (int slot : payloads.liveSlots()) {
      int address = payloads.address(slot);
      addGap(cells, from, address);
      int size = payloads.size(slot);
      cells.add(new Cell(address, size, size + " payload, block " + replay.trace().ids()[slot]));
      from = address + size;
    }
    addGap(cells, from, replay.memory().hi() + 1);
    return cells;
  }

  private static void addGap(List<Cell> cells, int from, int to) {
    if (to > from) {
      cells.add(new Cell(from, to - from, to - from + " no payload"));
    }
  }

  private static Cell last(List<Cell> cells) {
    return cells.get(cells.size() - 1);
  }
}
