package malloclab.grader.model.trace;

import java.util.Arrays;

/** Numbers a file's ids densely, so that memory follows how many there are and not how large. */
final class SlotTable {
  private long[] ids = new long[64];
  private int count;

  /** Open addressing; each entry is a slot, and the NULL slot marks an empty one. */
  private int[] table = new int[0];

  /** Most files number their blocks 0, 1, 2..., and that run needs no table. */
  private int consecutive;

  SlotTable() {
    ids[count++] = -1;
  }

  /** The slot of an id, made on first use. Id -1 has the NULL slot. */
  int slotOf(long id) {
    if (id < consecutive) {
      return (int) id + 1;
    }
    if (id == consecutive && count == consecutive + 1) {
      consecutive++;
      return append(id);
    }
    if (2 * (count - consecutive) >= table.length) {
      rehash();
    }
    int entry = find(id);
    if (table[entry] == Trace.NULL_SLOT) {
      table[entry] = append(id);
    }
    return table[entry];
  }

  long[] ids() {
    return Arrays.copyOf(ids, count);
  }

  private int append(long id) {
    if (count == ids.length) {
      ids = Arrays.copyOf(ids, 2 * count);
    }
    ids[count] = id;
    return count++;
  }

  private int find(long id) {
    int mask = table.length - 1;
    int entry = (int) (id * 0x9e3779b97f4a7c15L >>> Long.numberOfLeadingZeros(mask));
    while (table[entry] != Trace.NULL_SLOT && ids[table[entry]] != id) {
      entry = entry + 1 & mask;
    }
    return entry;
  }

  private void rehash() {
    table = new int[Math.max(64, 2 * table.length)];
    for (int slot = consecutive + 1; slot < count; slot++) {
      table[find(ids[slot])] = slot;
    }
  }
}
