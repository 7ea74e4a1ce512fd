package malloclab.grader.worker.replay;

import static malloclab.MmAllocator.NULL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import malloclab.ArrayHeap;
import malloclab.grader.model.result.Fault.Place;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.support.Text;

/**
 * Where each of a trace's blocks is, or last was. A search by address scans all blocks, so only
 * reports use it.
 */
public final class Payloads {
  /** No slot. The NULL slot never holds a block, so it can stand for that. */
  public static final int NONE = Trace.NULL_SLOT;

  private final Trace trace;
  private final int[] addresses;
  private final int[] sizes;
  private final int[] seeds;
  private final int[] allocatedAt;

  /** The operation that freed each slot, or 0 while it is live or unused. */
  private final int[] freedAt;

  private long liveBytes;

  Payloads(Trace trace) {
    this.trace = trace;
    addresses = new int[trace.slotCount()];
    sizes = new int[trace.slotCount()];
    seeds = new int[trace.slotCount()];
    allocatedAt = new int[trace.slotCount()];
    freedAt = new int[trace.slotCount()];
  }

  void put(int slot, int address, int size, int seed, int op) {
    liveBytes += size - size(slot);
    addresses[slot] = address;
    sizes[slot] = size;
    seeds[slot] = seed;
    allocatedAt[slot] = op;
    freedAt[slot] = 0;
  }

  void remove(int slot, int op) {
    liveBytes -= size(slot);
    freedAt[slot] = op;
  }

  int seed(int slot) {
    return seeds[slot];
  }

  public long liveBytes() {
    return liveBytes;
  }

  /** The pointer that a slot holds: NULL unless it is live. */
  public int address(int slot) {
    return freedAt[slot] == 0 ? addresses[slot] : NULL;
  }

  public int size(int slot) {
    return freedAt[slot] == 0 ? sizes[slot] : 0;
  }

  public int lastAddress(int slot) {
    return addresses[slot];
  }

  public int lastSize(int slot) {
    return sizes[slot];
  }

  /** The live slots, in address order. */
  public List<Integer> liveSlots() {
    List<Integer> slots = new ArrayList<>();
    for (int slot = 1; slot < addresses.length; slot++) {
      if (size(slot) > 0) {
        slots.add(slot);
      }
    }
    slots.sort(Comparator.comparingInt(slot -> addresses[slot]));
    return slots;
  }

  /** The live slot that holds an address, else the one freed last that held it, else NONE. */
  public int slotAt(int address) {
    int found = NONE;
    for (int slot = 1; slot < addresses.length; slot++) {
      if (address >= addresses[slot] && address - addresses[slot] < sizes[slot]) {
        if (freedAt[slot] == 0) {
          return slot;
        }
        found = found == NONE || freedAt[slot] > freedAt[found] ? slot : found;
      }
    }
    return found;
  }

  /** Such as "block 58 (64 bytes, allocated at binary.rep:121)". */
  public String describe(int slot) {
    String freed = freedAt[slot] == 0 ? "" : ", freed at " + Place.of(trace, freedAt[slot]);
    return "block "
        + trace.ids()[slot]
        + " ("
        + Text.count(sizes[slot], "byte")
        + ", allocated at "
        + Place.of(trace, allocatedAt[slot])
        + freed
        + ")";
  }

  /** An address relative to the block that holds it, or else to the nearest live one. */
  public String locate(int address) {
    int holder = slotAt(address);
    if (holder != NONE && freedAt[holder] == 0) {
      return "byte " + (address - addresses[holder]) + " of " + describe(holder);
    }
    int nearest = NONE;
    long least = Long.MAX_VALUE;
    for (int slot = 1; slot < addresses.length; slot++) {
      long before = (long) addresses[slot] - address;
      long distance = before > 0 ? before : -before - sizes[slot];
      if (size(slot) > 0 && distance < least) {
        nearest = slot;
        least = distance;
      }
    }
    if (holder != NONE && least > 16) {
      return "byte " + (address - addresses[holder]) + " of " + describe(holder);
    }
    if (nearest == NONE) {
      return "byte " + (address - ArrayHeap.BASE) + " of the heap";
    }
    String side = address < addresses[nearest] ? " before " : " after the end of ";
    return Text.count(least, "byte") + side + describe(nearest);
  }
}
