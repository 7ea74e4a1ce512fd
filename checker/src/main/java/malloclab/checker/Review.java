package malloclab.checker;

import java.util.List;

/**
 * The result of {@link MmCheck#review}.
 *
 * @param errors what is certainly wrong
 * @param doubts what may be wrong, and was not reported before
 */
public record Review(List<Finding> errors, List<Doubt> doubts) {
  public Review {
    errors = List.copyOf(errors);
    doubts = List.copyOf(doubts);
  }
}
