/** What a run found, as immutable values. */
@NullMarked
package malloclab.grader.result;

import org.jspecify.annotations.NullMarked;
