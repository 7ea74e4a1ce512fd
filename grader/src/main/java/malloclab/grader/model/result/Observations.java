package malloclab.grader.model.result;

import java.util.List;
import malloclab.grader.model.result.Fault.Place;
import org.jspecify.annotations.Nullable;

/**
 * What was recorded about a trace beyond its mark.
 *
 * @param events rejected requests and checked placements
 * @param page the viewer's data
 * @param accessList what {@code --accesses} lists
 * @param checksOff whether mm_check ran without knowing the layout
 * @param accesses how many gets and puts the heap served
 */
public record Observations(
    @Nullable Stats stats,
    @Nullable Dump dump,
    @Nullable Breakdown breakdown,
    List<Event> events,
    @Nullable PageData page,
    @Nullable AccessList accessList,
    boolean checksOff,
    long accesses) {

  public static final Observations NONE =
      new Observations(null, null, null, List.of(), null, null, false, 0);

  /** A listing of the blocks after {@code op} operations. */
  public record Dump(int op, List<String> lines, List<String> freeLists) {}

  /**
   * What only the viewer shows.
   *
   * @param timeline see {@code TimelineRecorder}
   * @param logs the operations whose single writes it can step through
   */
  public record PageData(byte[] timeline, @Nullable Breakdown breakdown, List<OperationLog> logs) {}

  /**
   * The accesses of one operation, or to one word.
   *
   * @param address that word, or NULL
   * @param earlier how many earlier operations used the word, and are left out
   */
  public record AccessList(int address, int earlier, List<OperationLog> logs) {}

  Observations withBreakdown(@Nullable Breakdown parts) {
    return new Observations(stats, dump, parts, events, page, accessList, checksOff, accesses);
  }

  public Observations withAccessList(AccessList list) {
    return new Observations(stats, dump, breakdown, events, page, list, checksOff, accesses);
  }

  public Observations withPageLogs(List<OperationLog> logs) {
    PageData logged = page == null ? null : new PageData(page.timeline(), page.breakdown(), logs);
    return new Observations(
        stats, dump, breakdown, events, logged, accessList, checksOff, accesses);
  }

  /** Something that an allocator did right, and that the lab wants shown. */
  public record Event(Place at, String message) {}
}
