/** From a result to a mark. */
@NullMarked
package malloclab.grader.score;

import org.jspecify.annotations.NullMarked;
