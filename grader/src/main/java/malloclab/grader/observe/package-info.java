/** Observers of a replay: mm_check, statistics, dumps and the viewer's data. */
@NullMarked
package malloclab.grader.observe;

import org.jspecify.annotations.NullMarked;
