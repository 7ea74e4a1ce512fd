package malloclab.grader.course.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import malloclab.grader.support.Text;

/** Things in a class for a person to look at. They are not proof, and they change no mark. */
public final class Flags {
  /** A loss is unusual if it is this far above the class's median, or large in any class. */
  static final double SMALLEST_UNUSUAL_LOSS = 0.025;

  private static final double LARGE = 0.05;
  private static final int NAMES_SHOWN = 5;

  private final Map<String, List<Graded>> byCode = new HashMap<>();
  private final double unusualLoss;
  private final long probeSeed;

  public Flags(List<Graded> submissions, long probeSeed) {
    this.probeSeed = probeSeed;
    submissions.stream()
        .filter(graded -> !graded.mark().code().isEmpty())
        .forEach(
            graded ->
                byCode
                    .computeIfAbsent(graded.mark().code(), code -> new ArrayList<>())
                    .add(graded));
    List<Double> losses =
        submissions.stream()
            .map(graded -> graded.mark().seedLoss())
            .filter(Objects::nonNull)
            .sorted()
            .toList();
    double median = losses.isEmpty() ? 0 : losses.get((losses.size() - 1) / 2);
    unusualLoss = Math.min(LARGE, Math.max(0, median) + SMALLEST_UNUSUAL_LOSS);
  }

  /** The groups of submissions whose code is the same but for names, comments and layout. */
  public List<List<Graded>> identicalGroups() {
    return byCode.values().stream()
        .filter(group -> group.size() > 1)
        .sorted(Comparator.comparing(group -> group.get(0).work().name()))
        .toList();
  }

  /** What the seed did to a student's allocator, if that is unusual; else empty. */
  private String seedFlag(Graded graded) {
    Double loss = graded.mark().seedLoss();
    return loss == null || loss <= unusualLoss
        ? ""
        : "loses at least "
            + Text.fixed(100 * loss, 1)
            + " points of utilisation under --seed "
            + probeSeed
            + " --set seed_variants=1 and the next two seeds, so it may be tuned to the traces' sizes";
  }

  /** The flags that are about this submission alone. */
  public List<String> own(Graded graded) {
    List<String> flags =
        new ArrayList<>(graded.mark().leads().stream().map(Lead::message).toList());
    if (!seedFlag(graded).isEmpty()) {
      flags.add(seedFlag(graded));
    }
    return flags;
  }

  public List<String> of(Graded graded) {
    List<String> flags = own(graded);
    List<Graded> group = byCode.getOrDefault(graded.mark().code(), List.of());
    if (group.size() > 1) {
      List<String> others =
          group.stream()
              .filter(other -> other != graded)
              .limit(NAMES_SHOWN)
              .map(other -> other.work().name())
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
