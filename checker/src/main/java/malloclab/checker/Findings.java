package malloclab.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import malloclab.checker.Doubt.Topic;
import org.jspecify.annotations.Nullable;

/** Collects the errors and the doubts of one check. */
final class Findings {
  private static final int MAX_FINDINGS = 20;

  private final Set<Topic> closed;
  private final boolean keepsWeakDoubts;
  private final List<Finding> all = new ArrayList<>();
  private final List<Finding> errors = new ArrayList<>();
  private final List<Doubt> doubts = new ArrayList<>();
  private boolean formatInDoubt;

  /** {@code closed} has the topics that are no longer reported. It lasts from check to check. */
  Findings(Set<Topic> closed, boolean keepsWeakDoubts) {
    this.closed = closed;
    this.keepsWeakDoubts = keepsWeakDoubts;
  }

  void error(@Nullable Finding finding) {
    if (finding == null || isFull()) {
      return;
    }
    all.add(finding);
    // After a header that may not be one, nothing is certain.
    if (!formatInDoubt) {
      errors.add(finding);
    }
  }

  void doubt(Doubt doubt) {
    if (isOpen(doubt.topic())) {
      if (!isFull()) {
        all.add(doubt.finding());
      }
      if (!formatInDoubt) {
        doubts.add(doubt);
      }
    }
    formatInDoubt |= doubt.topic() == Topic.FORMAT;
  }

  /** For what is much more often a design than a bug. */
  void weakDoubt(Doubt doubt) {
    if (!keepsWeakDoubts) {
      closed.add(doubt.topic());
    }
    doubt(doubt);
  }

  boolean isOpen(Topic topic) {
    return !closed.contains(topic);
  }

  /** Whether the blocks can be trusted, so that it is useful to check more. */
  boolean isSound() {
    return errors.isEmpty() && !formatInDoubt;
  }

  boolean isFull() {
    return all.size() >= MAX_FINDINGS;
  }

  List<Finding> errorsAndDoubts() {
    return all;
  }

  /**
   * Closes the topic of each doubt. Doubts next to an error, or next to a doubt about the format,
   * are usually its effects.
   */
  Review review() {
    List<Doubt> reported = new ArrayList<>();
    for (Doubt doubt : errors.isEmpty() ? doubts : List.<Doubt>of()) {
      if ((!formatInDoubt || doubt.topic() == Topic.FORMAT) && closed.add(doubt.topic())) {
        reported.add(doubt);
      }
    }
    return new Review(errors, reported);
  }
}
