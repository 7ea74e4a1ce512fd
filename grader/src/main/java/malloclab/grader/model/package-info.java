/** The values that the processes share, and the files that store them. */
@NullMarked
package malloclab.grader.model;

import org.jspecify.annotations.NullMarked;
