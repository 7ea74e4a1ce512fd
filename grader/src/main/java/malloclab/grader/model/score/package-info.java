/** From a result to a mark. */
@NullMarked
package malloclab.grader.model.score;

import org.jspecify.annotations.NullMarked;
