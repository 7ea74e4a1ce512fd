package malloclab.grader.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import malloclab.grader.submission.SourceChoice;
import malloclab.grader.text.Text;

/** Things in a class for a person to look at. They are leads, and change no mark. */
public final class Flags {
  /** A loss is unusual if it is this far above the class's median, or large in any class. */
  private static final double ABOVE_MEDIAN = 0.025;

  private static final double LARGE = 0.05;
  private static final int NAMES_SHOWN = 5;

  private final Map<String, List<Row>> byCode = new HashMap<>();
  private final double unusualLoss;

  public Flags(List<Row> rows) {
    rows.stream()
        .filter(row -> !row.mark().code().isEmpty())
        .forEach(
            row -> byCode.computeIfAbsent(row.mark().code(), code -> new ArrayList<>()).add(row));
    List<Double> losses =
        rows.stream().map(row -> row.mark().seedLoss()).filter(Objects::nonNull).sorted().toList();
    double median = losses.isEmpty() ? 0 : losses.get((losses.size() - 1) / 2);
    unusualLoss = Math.min(LARGE, Math.max(0, median) + ABOVE_MEDIAN);
  }

  /** The groups of students whose code is the same but for names, comments and layout. */
  public List<List<Row>> identicalGroups() {
    return byCode.values().stream()
        .filter(group -> group.size() > 1)
        .sorted(Comparator.comparing(group -> group.get(0).student().key()))
        .toList();
  }

  /** What the seed did to a student's allocator, if that is unusual; else empty. */
  public String seedFlag(Row row) {
    Double loss = row.mark().seedLoss();
    return loss == null || loss <= unusualLoss
        ? ""
        : "loses "
            + Text.fixed(100 * loss, 1)
            + " points of utilisation under --seed "
            + SeedProbe.SEED;
  }

  /** The notes on allocators that a student handed in and that were passed over. */
  public static List<String> passedOver(Row row) {
    return row.notes().stream()
        .filter(note -> note.endsWith(SourceChoice.ANOTHER_ALLOCATOR))
        .toList();
  }

  public List<String> of(Row row) {
    List<String> flags = new ArrayList<>(passedOver(row));
    if (!seedFlag(row).isEmpty()) {
      flags.add(seedFlag(row));
    }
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
