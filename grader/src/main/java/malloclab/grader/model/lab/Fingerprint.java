package malloclab.grader.model.lab;

import malloclab.grader.model.submission.SourceFile;
import malloclab.grader.model.trace.Placement;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.support.Digest;

/** Identifies everything in a lab and its traces that can change a mark. */
final class Fingerprint {
  private Fingerprint() {}

  /** A trace counts by its operations, so its path, line ends and comments do not matter. */
  static String of(Suite suite) {
    Digest digest = new Digest();
    for (String setting : suite.lab().markingSettings()) {
      digest.add(setting);
    }
    for (SourceFile header : suite.lab().headers()) {
      digest.add(header.name()).add(String.join("\n", header.text().lines().toList()));
    }
    for (Trace trace : suite.traces()) {
      digest.add(trace.weight().util() + " " + trace.weight().throughput());
      digest.add(trace.ops()).add(trace.slots()).add(trace.sizes()).add(trace.counts());
      for (Placement placement : trace.placements()) {
        digest.add(placement.op() + placement.fit() + placement.slot());
      }
    }
    return digest.hex();
  }
}
