package malloclab.allocators;

/** Which of the free blocks that are large enough a search takes. */
public enum Fit {
  /** The first one. */
  FIRST,
  /** The first one from where the last search ended. */
  NEXT,
  /** The smallest. */
  BEST,
  /** The largest. */
  WORST;

  /** Whether a block of {@code size} replaces the one chosen so far. Ties keep the earlier. */
  boolean prefers(int size, int chosenSize) {
    return this == WORST ? size > chosenSize : size < chosenSize;
  }

  /** Whether the search can stop at a block of {@code size}, since no later one would be better. */
  boolean settlesFor(int size, int needed) {
    return this == FIRST || this == NEXT || this == BEST && size == needed;
  }
}
