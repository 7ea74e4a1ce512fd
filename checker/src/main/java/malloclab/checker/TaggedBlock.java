package malloclab.checker;

/**
 * A block, and where its footer is.
 *
 * @param footer the footer's address, or NULL if the block is not known to have one
 */
public record TaggedBlock(Block block, int footer) {}
