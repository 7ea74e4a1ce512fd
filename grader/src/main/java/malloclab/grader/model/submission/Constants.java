package malloclab.grader.model.submission;

import java.util.List;
import java.util.Optional;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Frame;

/**
 * The data that is written into an allocator's code. It is a table like any other: an allocator
 * could store there the address for every request of a known trace.
 *
 * @param numbers the bytes of its numbers, and of its code beyond what any allocator needs
 * @param text the bytes of its strings and names, or 0 if it only prints them
 * @param reader why its text counts, or empty
 * @param largest the method that holds the most
 */
public record Constants(long numbers, long text, String reader, Frame largest) {
  /** Beyond {@code rules.table_bytes}, this much is free for messages and everyday numbers. */
  public static final int FREE_BYTES = 8192;

  /** The fault, if they are over a lab's budget for tables. */
  public Optional<Fault> overBudget(long tableBytes) {
    if (numbers + text <= tableBytes + FREE_BYTES) {
      return Optional.empty();
    }
    Fault fault =
        Fault.of(
                FaultKind.RULE,
                "the code holds "
                    + (numbers + text)
                    + " bytes of constants; the limit is "
                    + tableBytes
                    + " (rules.table_bytes), plus "
                    + FREE_BYTES
                    + " for messages and everyday numbers")
            .blaming(List.of(largest))
            .noting(
                "counted: "
                    + numbers
                    + " bytes of numbers and code, and "
                    + text
                    + " bytes of text; this method holds the most")
            .helping(
                "Remove stored data, and compute it instead. Shorten or remove long messages.");
    return Optional.of(
        reader.isEmpty()
            ? fault
            : fault.noting(
                "all the text counts, because the code could read it as data: " + reader));
  }
}
