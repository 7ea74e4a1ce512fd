package malloclab.grader.worker.runtime;

import java.util.List;
import java.util.Map;

/**
 * An allocator whose globals keep their values from one trace to the next, as a C program's do.
 * Each timed replay starts from the values that the checked one had, so both clocks give one
 * verdict.
 */
public interface GlobalMemory {
  /** The values of the globals at one moment: the static fields, and the rest by their indexes. */
  record Snapshot(List<Long> fields, Map<Integer, byte[]> variables) {}

  Snapshot saveGlobals();

  void restoreGlobals(Snapshot snapshot);

  /** How many bytes below the heap its stack and globals take. */
  int bytesBelowHeap();

  /** Whether every word that it touched there lay at a multiple of 4. */
  boolean wordsAligned();
}
