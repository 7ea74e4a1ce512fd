package malloclab.allocators;

/**
 * The placement policy: which block a search chooses, among the free blocks that are large enough.
 */
public enum Fit {
  /** The first one. */
  FIRST,
  /** The first one after the place where the previous search ended. */
  NEXT,
  /** The smallest. */
  BEST,
  /** The largest. */
  WORST;

  /** Whether a block of {@code size} is better than the one chosen so far. An equal size is not. */
  boolean prefers(int size, int chosenSize) {
    return this == WORST ? size > chosenSize : size < chosenSize;
  }

  /** Whether the search can stop at a block of {@code size}, because no later block is better. */
  boolean canStopAt(int size, int needed) {
    return this == FIRST || this == NEXT || (this == BEST && size == needed);
  }
}
