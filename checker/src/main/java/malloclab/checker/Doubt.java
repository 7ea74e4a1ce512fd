package malloclab.checker;

import org.jspecify.annotations.Nullable;

/**
 * A finding that may be the allocator's design, or a mistake in its layout, and not a bug.
 *
 * @param advice what it may mean. If there is a {@code word}, the advice ends with a condition such
 *     as "If you coalesce later on purpose", and the caller adds how to state that word
 * @param word the addition to the layout that settles the doubt, if there is one
 */
public record Doubt(Finding finding, Topic topic, String advice, @Nullable LayoutWord word) {
  /** What a doubt is about. {@link MmCheck#review} reports each topic only once. */
  public enum Topic {
    FORMAT,
    HEADER_SIZE,
    PROLOGUE_FOOTER,
    ALLOCATED_FOOTERS,
    FREE_FOOTERS,
    MINI_BLOCKS,
    COALESCING,
    PREVIOUS_BIT,
    LINKS,

    /** Some correct trees keep old links that they never follow. Show this only after a failure. */
    DANGLING_LINK
  }
}
