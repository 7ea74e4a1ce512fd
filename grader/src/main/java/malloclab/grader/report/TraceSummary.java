package malloclab.grader.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import malloclab.grader.model.trace.Op;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.support.Text;

/** {@code trace info}: what a trace holds. */
public final class TraceSummary {
  private static final int BAR_WIDTH = 40;
  private static final int COMMONEST_SHOWN = 5;

  private final Trace trace;
  private final Map<String, Integer> counts = new LinkedHashMap<>();
  private final Map<String, Integer> odd = new LinkedHashMap<>();

  /** Every size that is requested, in order of size. */
  private final int[] sizes;

  private record Tally(int from, int to, int count) {}

  public TraceSummary(Trace trace) {
    this.trace = trace;
    List.of("malloc", "free", "realloc").forEach(call -> counts.put(call, 0));
    boolean[] live = new boolean[trace.slotCount()];
    boolean[] used = new boolean[trace.slotCount()];
    int[] requested = new int[trace.length()];
    int requests = 0;
    for (int i = 0; i < trace.length(); i++) {
      Op op = trace.op(i);
      int slot = trace.slots()[i];
      counts.merge(op.call(), 1, Integer::sum);
      noteOddity(op, trace.requestedBytes(i), slot, live[slot], used[slot]);
      if (op == Op.MALLOC || op == Op.REALLOC || op == Op.CALLOC) {
        requested[requests++] = trace.requestedBytes(i);
        live[slot] = trace.requestedBytes(i) > 0;
        used[slot] = true;
      }
      live[slot] &= op != Op.FREE;
    }
    for (boolean leaked : live) {
      tally(leaked, "blocks never freed");
    }
    sizes = Arrays.copyOf(requested, requests);
    Arrays.sort(sizes);
  }

  private void noteOddity(Op op, int size, int slot, boolean live, boolean used) {
    boolean allocates = op == Op.MALLOC || op == Op.CALLOC;
    tally(op.mustBeRefused(), "requests that must be refused");
    tally(op == Op.FREE && slot == Trace.NULL_SLOT, "frees of NULL");
    tally(op == Op.REALLOC && !live, "reallocs of NULL");
    tally(op == Op.REALLOC && size == 0, "reallocs to 0 bytes");
    tally(allocates && size == 0, "requests for 0 bytes");
    tally(allocates && used, "ids used again");
  }

  private void tally(boolean applies, String what) {
    if (applies) {
      odd.merge(what, 1, Integer::sum);
    }
  }

  public Json json() {
    Json calls = new Json();
    counts.forEach(calls::put);
    return new Json()
        .put("format", JsonReport.FORMAT)
        .put("name", trace.name())
        .put("dialect", trace.dialect().label())
        .put("ops", trace.length())
        .put("peakBytes", trace.peakBytes())
        .put("peakOp", trace.peakOp())
        .put("utilWeight", trace.weight().util(), 6)
        .put("thruWeight", trace.weight().throughput(), 6)
        .put("counts", calls)
        .put(
            "sizes",
            distribution().stream()
                .map(
                    bin ->
                        new Json()
                            .put("from", bin.from())
                            .put("to", bin.to())
                            .put("count", bin.count()))
                .toList())
        .put("oddities", oddities());
  }

  public String text() {
    StringBuilder out = new StringBuilder(Text.safe(trace.name())).append('\n');
    out.append("  dialect     ").append(trace.dialect().label()).append('\n');
    out.append("  scored for  ").append(scoredFor()).append('\n');
    out.append("  operations  ").append(trace.length()).append(" (");
    out.append(
            String.join(
                ", ",
                counts.entrySet().stream()
                    .map(call -> call.getValue() + " " + call.getKey())
                    .toList()))
        .append(")\n");
    out.append("  peak        ")
        .append(trace.peakBytes())
        .append(" bytes, after operation ")
        .append(trace.peakOp())
        .append('\n');
    out.append("  commonest   ").append(commonest()).append('\n');
    out.append("  oddities    ")
        .append(oddities().isEmpty() ? "none" : String.join("\n              ", oddities()))
        .append('\n');
    out.append("  sizes\n");
    int most = distribution().stream().mapToInt(Tally::count).max().orElse(1);
    for (Tally bin : distribution()) {
      out.append(Text.right(bin.from() + ".." + bin.to(), 24))
          .append(Text.right(Integer.toString(bin.count()), 10));
      out.append(' ')
          .append("#".repeat((int) Math.ceil((double) BAR_WIDTH * bin.count() / most)))
          .append('\n');
    }
    return out.toString();
  }

  private String scoredFor() {
    boolean util = trace.weight().util() > 0;
    boolean throughput = trace.weight().throughput() > 0;
    return util && throughput
        ? "utilisation and throughput"
        : util
            ? "utilisation only"
            : throughput ? "throughput only" : "nothing; it is only checked";
  }

  private List<String> oddities() {
    List<String> all = new ArrayList<>(trace.oddities());
    odd.forEach((what, count) -> all.add(what + ": " + count));
    return all;
  }

  /** By powers of two, with everything up to 8 bytes together. */
  private List<Tally> distribution() {
    List<Tally> bins = new ArrayList<>();
    int at = 0;
    for (long to = 8, from = 0; at < sizes.length; from = to + 1, to *= 2) {
      int first = at;
      while (at < sizes.length && sizes[at] <= to) {
        at++;
      }
      if (at > first) {
        bins.add(new Tally((int) from, (int) Math.min(to, Integer.MAX_VALUE), at - first));
      }
    }
    return bins;
  }

  private String commonest() {
    List<Tally> runs = new ArrayList<>();
    for (int first = 0, at = 0; at < sizes.length; first = at) {
      while (at < sizes.length && sizes[at] == sizes[first]) {
        at++;
      }
      runs.add(new Tally(sizes[first], sizes[first], at - first));
    }
    runs.sort(Comparator.comparingInt(run -> -run.count()));
    return String.join(
        ", ",
        runs.stream()
            .limit(COMMONEST_SHOWN)
            .map(run -> run.count() + " of " + Text.count(run.from(), "byte"))
            .toList());
  }
}
