package malloclab.grader.model.result;

import java.util.List;
import malloclab.grader.model.result.Fault.Place;

/**
 * The accesses of one operation.
 *
 * @param omitted how many more it made after these
 * @param words for the viewer, the words that it used and those around them, as they were before it
 */
public record OperationLog(
    Place at, List<LoggedAccess> accesses, long omitted, List<HeapWord> words) {
  /** What a word is for. */
  public enum Part {
    HEADER,
    FOOTER,
    FREE,
    PAYLOAD,
    OTHER
  }

  /**
   * One aligned word of the heap.
   *
   * @param block the address of the block that holds it, or NULL
   */
  public record HeapWord(int address, int value, Part part, int block, String label) {}
}
