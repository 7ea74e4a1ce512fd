package malloclab.grader.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import malloclab.grader.text.Text;

/** Things in a class for a person to look at. They are leads, and change no mark. */
public final class Flags {
  /** A loss is unusual if it is this far above the class's median, or large in any class. */
  static final double SMALLEST_UNUSUAL_LOSS = 0.025;

  private static final double LARGE = 0.05;
  private static final int NAMES_SHOWN = 5;

  private final Map<String, List<Row>> byCode = new HashMap<>();
  private final double unusualLoss;
  private final long probeSeed;

  public Flags(List<Row> rows, long probeSeed) {
    this.probeSeed = probeSeed;
    rows.stream()
        .filter(row -> !row.mark().code().isEmpty())
        .forEach(
            row -> byCode.computeIfAbsent(row.mark().code(), code -> new ArrayList<>()).add(row));
    List<Double> losses =
        rows.stream().map(row -> row.mark().seedLoss()).filter(Objects::nonNull).sorted().toList();
    double median = losses.isEmpty() ? 0 : losses.get((losses.size() - 1) / 2);
    unusualLoss = Math.min(LARGE, Math.max(0, median) + SMALLEST_UNUSUAL_LOSS);
  }

  /** The groups of students whose code is the same but for names, comments and layout. */
  public List<List<Row>> identicalGroups() {
    return byCode.values().stream()
        .filter(group -> group.size() > 1)
        .sorted(Comparator.comparing(group -> group.get(0).student().key()))
        .toList();
  }

  /** What the seed did to a student's allocator, if that is unusual; else empty. */
  private String seedFlag(Row row) {
    Double loss = row.mark().seedLoss();
    return loss == null || loss <= unusualLoss
        ? ""
        : "loses at least "
            + Text.fixed(100 * loss, 1)
            + " points of utilisation under --seed "
            + probeSeed
            + " and the next two seeds, so it may be tuned to the traces' sizes";
  }

  /** The flags that are about this student alone. */
  public List<String> own(Row row) {
    List<String> flags = new ArrayList<>(row.mark().leads().stream().map(Lead::message).toList());
    if (!seedFlag(row).isEmpty()) {
      flags.add(seedFlag(row));
    }
    return flags;
  }

  public List<String> of(Row row) {
    List<String> flags = own(row);
    List<Row> group = byCode.getOrDefault(row.mark().code(), List.of());
    if (group.size() > 1) {
      List<String> others =
          group.stream()
              .filter(other -> other != row)
              .limit(NAMES_SHOWN)
              .map(other -> other.student().key())
              .toList();
      int more = group.size() - 1 - others.size();
      flags.add(
          "identical code to "
              + String.join(", ", others)
              + (more > 0 ? " and " + more + " more" : ""));
    }
    return flags;
  }
}
