package malloclab.grader.model.lab;

import java.util.Objects;
import malloclab.grader.model.submission.SourceFile;
import malloclab.grader.model.trace.Placement;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.model.trace.Variants;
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
    for (Variants variants : suite.variants()) {
      // Two traces can have the same first variant. The seed is among the settings.
      Trace trace = Objects.requireNonNullElse(variants.original(), variants.first());
      digest.add(trace.weight().util() + " " + trace.weight().throughput());
      digest.add(trace.ops()).add(trace.slots()).add(trace.sizes()).add(trace.counts());
      for (Placement placement : trace.placements()) {
        digest.add(placement.op() + placement.fit() + placement.slot());
      }
    }
    return digest.hex();
  }
}
