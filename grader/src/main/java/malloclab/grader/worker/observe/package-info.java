/** Observers of a replay: mm_check, statistics, dumps and the viewer's data. */
@NullMarked
package malloclab.grader.worker.observe;

import org.jspecify.annotations.NullMarked;
