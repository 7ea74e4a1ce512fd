package malloclab.grader.model.trace;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import malloclab.grader.support.AtomicFiles;

/** Writes a trace in the classic format, which the C driver reads too if it has only a, r and f. */
public final class TraceWriter {
  static final int FIRST_OPERATION_LINE = 5;

  /** A first value of 0 to 3 would be read back as a CMU weight. */
  private static final int SMALLEST_HINT = 4096;

  private TraceWriter() {}

  public static void write(Trace trace, Path file) {
    AtomicFiles.write(file, out -> write(trace, out));
  }

  public static void write(Trace trace, OutputStream out) throws IOException {
    long highestId = -1;
    for (long id : trace.ids()) {
      highestId = Math.max(highestId, id);
    }
    line(out, Long.toString(Math.max(SMALLEST_HINT, trace.peakBytes())));
    line(out, Long.toString(highestId + 1));
    line(out, Integer.toString(trace.length()));
    line(out, "1");
    List<Placement> placements = trace.placements();
    int placed = 0;
    for (int i = 0; i < trace.length(); i++) {
      line(out, trace.describe(i));
      for (; placed < placements.size() && placements.get(placed).op() == i + 1; placed++) {
        Placement placement = placements.get(placed);
        line(out, "@reuses " + placement.fit() + " " + trace.ids()[placement.slot()]);
      }
      if (i + 1 == trace.sampleOp()) {
        line(out, "@sample");
      }
    }
  }

  private static void line(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(US_ASCII));
    out.write('\n');
  }
}
