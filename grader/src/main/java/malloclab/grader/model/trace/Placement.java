package malloclab.grader.model.trace;

import java.util.List;

/**
 * {@code @reuses FIT ID}: under that policy, a malloc must reuse the memory of a freed block.
 *
 * @param op the malloc, counting from 1
 * @param slot the freed block
 */
public record Placement(int op, String fit, int slot) {
  public static final List<String> FITS = List.of("first", "next", "best", "worst");
}
