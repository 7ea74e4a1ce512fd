package malloclab.grader.model.result;

import java.util.List;
import malloclab.grader.model.result.Fault.Place;
import org.jspecify.annotations.Nullable;

/**
 * What was recorded about a trace beyond its mark.
 *
 * @param events rejected requests and checked placements
 * @param timeline the viewer's data; see {@code TimelineRecorder}
 * @param checksOff whether mm_check ran without knowing the layout
 * @param accesses how many gets and puts the heap served
 */
public record Observations(
    @Nullable Stats stats,
    @Nullable Dump dump,
    @Nullable Breakdown breakdown,
    List<Event> events,
    byte @Nullable [] timeline,
    boolean checksOff,
    long accesses) {

  public static final Observations NONE =
      new Observations(null, null, null, List.of(), null, false, 0);

  /** A listing of the blocks after {@code op} operations. */
  public record Dump(int op, List<String> lines) {}

  /** Something that an allocator did right, and that the lab wants shown. */
  public record Event(Place at, String message) {}
}
