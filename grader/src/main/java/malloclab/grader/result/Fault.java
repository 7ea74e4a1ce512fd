package malloclab.grader.result;

import java.util.ArrayList;
import java.util.List;
import malloclab.grader.trace.Trace;
import org.jspecify.annotations.Nullable;

/**
 * A diagnostic, as data.
 *
 * @param message a headline that stands alone
 * @param at where in a trace it was found, or null if no trace was running
 * @param stack the student's frames at the access to blame, innermost first
 * @param notes what happened
 * @param picture the blocks around the address concerned, as lines of text
 * @param help one hint, or empty
 * @param marks the memory involved, for the viewer
 */
public record Fault(
    FaultKind kind,
    String message,
    @Nullable Place at,
    List<Frame> stack,
    List<String> notes,
    List<String> picture,
    String help,
    List<Mark> marks) {

  /** The note on a fault that its trace does not show when run alone. */
  public static final String NEEDS_EARLIER_TRACES =
      "this trace fails this way only after the ones before it";

  /**
   * A point in a trace.
   *
   * @param op counts from 1; 0 is {@code init}, which has no line
   * @param operation as the trace spells it
   */
  public record Place(String trace, int op, int line, String operation) {
    public static Place of(Trace trace, int op) {
      return op == 0
          ? new Place(trace.name(), 0, 0, "init")
          : new Place(trace.name(), op, trace.lines()[op - 1], trace.describe(op - 1));
    }

    @Override
    public String toString() {
      return op == 0 ? trace + ", init" : trace + ":" + line;
    }
  }

  /** A range of addresses with a part in a fault. */
  public record Mark(int address, int bytes, String label) {}

  public static Fault of(FaultKind kind, String message) {
    return new Fault(kind, message, null, List.of(), List.of(), List.of(), "", List.of());
  }

  public Fault at(Trace trace, int op) {
    return new Fault(kind, message, Place.of(trace, op), stack, notes, picture, help, marks);
  }

  public Fault blaming(List<Frame> frames) {
    return new Fault(kind, message, at, List.copyOf(frames), notes, picture, help, marks);
  }

  public Fault noting(String note) {
    return new Fault(kind, message, at, stack, plus(notes, note), picture, help, marks);
  }

  public Fault picturing(List<String> lines) {
    return new Fault(kind, message, at, stack, notes, List.copyOf(lines), help, marks);
  }

  public Fault helping(String hint) {
    return new Fault(kind, message, at, stack, notes, picture, hint, marks);
  }

  public Fault marking(int address, int bytes, String label) {
    List<Mark> more = plus(marks, new Mark(address, bytes, label));
    return new Fault(kind, message, at, stack, notes, picture, help, more);
  }

  /** The operation, counting from 1, or 0 if it was found before the first. */
  public int op() {
    return at == null ? 0 : at.op();
  }

  private static <T> List<T> plus(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return List.copyOf(longer);
  }
}
