package malloclab.grader.model.lab;

/**
 * What {@code --accesses} asks for.
 *
 * @param address the word whose history is wanted, or NULL for all the accesses of one operation
 */
public record AccessQuery(int address) {}
