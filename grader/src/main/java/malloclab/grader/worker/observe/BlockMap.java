package malloclab.grader.worker.observe;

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
  private int firstStart = Integer.MIN_VALUE;
  private int knownEnd;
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

  /** Updates the map from the heap. Once the heap cannot be walked, this always returns null. */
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
      if (lost) {
        blocks.clear();
      }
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

  /** In address order, so that a coalesced block is seen before the old blocks inside it. */
  private boolean rewalk(BlockWalk walk, Changes changes) {
    Arrays.sort(written, 0, ranges);
    int done = Integer.MIN_VALUE;
    for (int i = 0; i < ranges && walk.obstacle() == null; i++) {
      int to = (int) written[i];
      if (to <= done || to <= firstStart) {
        continue;
      }
      Map.Entry<Integer, Block> holder =
          blocks.floorEntry(Math.max(done, (int) (written[i] >> 32)));
      if (holder != null) {
        walk.moveTo(holder.getValue().address());
      }
      done = walkTo(walk, holder == null ? null : holder.getValue(), to, changes);
    }
    firstStart = blocks.isEmpty() ? Integer.MIN_VALUE : blocks.firstKey();
    return walk.obstacle() == null;
  }

  /** Walks from a known block past {@code to}, and on to a known boundary, which it returns. */
  private int walkTo(BlockWalk walk, @Nullable Block first, int to, Changes changes) {
    Block known = first;
    while (walk.advance()) {
      Block block = walk.current();
      // Most writes are to links, and leave the block as it was.
      boolean sameEnd =
          known != null && known.start() == block.start() && known.size() == block.size();
      if (known == null || !sameEnd || known.allocated() != block.allocated()) {
        (blocks.put(block.start(), block) == null ? changes.added() : changes.changed()).add(block);
      }
      if (sameEnd && block.end() >= to && block.end() < knownEnd) {
        return block.end();
      }
      known = dropSwallowed(block, changes);
      if (known != null && block.end() >= to) {
        return block.end();
      }
    }
    Block last = last();
    knownEnd = last == null ? 0 : last.end();
    return Integer.MAX_VALUE;
  }

  /** Forgets the blocks that start inside this one, and returns any that starts at its end. */
  private @Nullable Block dropSwallowed(Block block, Changes changes) {
    Map.Entry<Integer, Block> next = blocks.higherEntry(block.start());
    for (; next != null && next.getKey() < block.end(); next = blocks.higherEntry(block.start())) {
      changes.removed().add(next.getValue());
      blocks.remove(next.getKey());
    }
    return next != null && next.getKey() == block.end() ? next.getValue() : null;
  }
}
