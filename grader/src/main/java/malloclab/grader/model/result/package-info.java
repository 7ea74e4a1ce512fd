/** What a run found, as immutable values. */
@NullMarked
package malloclab.grader.model.result;

import org.jspecify.annotations.NullMarked;
