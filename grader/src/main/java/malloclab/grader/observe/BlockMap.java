package malloclab.grader.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import malloclab.ArrayHeap;
import malloclab.checker.Block;
import malloclab.checker.BlockWalk;
import org.jspecify.annotations.Nullable;

/**
 * The heap's blocks, kept up to date by walking only where something was written. Walking the whole
 * heap after each operation would make long traces quadratic.
 */
public final class BlockMap {
  /** With more writes than this between updates, it is as quick to walk everything. */
  private static final int MAX_RANGES = 1 << 16;

  private final NavigableMap<Integer, Block> blocks = new TreeMap<>();

  /** Each written range, with its start in the high half so that they sort by it. */
  private long[] written = new long[64];

  private int ranges;
  private int heapEnd = ArrayHeap.BASE;
  private boolean lost;

  /** The difference between two states. A block that changed is in {@code changed} alone. */
  public record Changes(List<Block> added, List<Block> changed, List<Block> removed) {}

  public void noteWrite(int address, int bytes) {
    if (ranges == MAX_RANGES) {
      ranges = 0;
      noteWrite(ArrayHeap.BASE, ArrayHeap.MAX_LIMIT);
    }
    if (ranges == written.length) {
      written = Arrays.copyOf(written, 2 * ranges);
    }
    written[ranges++] = (long) address << 32 | (address + bytes & 0xffffffffL);
  }

  /** Catches up with the heap. Null, then and ever after, once the heap cannot be walked. */
  public @Nullable Changes update(Inspector inspector, int heapBytes) {
    int newEnd = ArrayHeap.BASE + heapBytes;
    if (newEnd != heapEnd) {
      noteWrite(heapEnd - 1, newEnd - heapEnd + 1);
      heapEnd = newEnd;
    }
    Changes changes = new Changes(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    if (!lost && ranges > 0) {
      Boolean walked =
          inspector.withLayout(
              layout ->
                  inspector
                      .checker()
                      .walk(layout)
                      .map(walk -> rewalk(walk, changes))
                      .orElse(false));
      lost = walked == null || !walked;
    }
    ranges = 0;
    return lost ? null : changes;
  }

  /** The block that holds an address, if any. */
  public @Nullable Block at(int address) {
    Map.Entry<Integer, Block> entry = lost ? null : blocks.floorEntry(address);
    return entry != null && entry.getValue().contains(address) ? entry.getValue() : null;
  }

  boolean isLost() {
    return lost;
  }

  @Nullable Block last() {
    return blocks.isEmpty() ? null : blocks.lastEntry().getValue();
  }

  /** In address order, so that a block that has swallowed others is seen before they are. */
  private boolean rewalk(BlockWalk walk, Changes changes) {
    Arrays.sort(written, 0, ranges);
    int done = Integer.MIN_VALUE;
    for (int i = 0; i < ranges && walk.obstacle() == null; i++) {
      int from = Math.max(done, (int) (written[i] >> 32));
      int to = (int) written[i];
      Map.Entry<Integer, Block> holder = blocks.floorEntry(from);
      boolean beforeFirst = !blocks.isEmpty() && to <= blocks.firstKey();
      if (to > done && !beforeFirst) {
        if (holder != null) {
          walk.moveTo(holder.getValue().address());
        }
        done = walkTo(walk, to, changes);
      }
    }
    return walk.obstacle() == null;
  }

  /** Walks past {@code to} and on to a known boundary. Returns where it stopped. */
  private int walkTo(BlockWalk walk, int to, Changes changes) {
    while (walk.advance()) {
      Block block = walk.current();
      Block before = blocks.put(block.start(), block);
      if (before == null) {
        changes.added().add(block);
      } else if (before.size() != block.size() || before.allocated() != block.allocated()) {
        changes.changed().add(block);
      }
      Map<Integer, Block> swallowed = blocks.subMap(block.start(), false, block.end(), false);
      changes.removed().addAll(swallowed.values());
      swallowed.clear();
      if (block.end() >= to && blocks.containsKey(block.end())) {
        return block.end();
      }
    }
    return Integer.MAX_VALUE;
  }
}
