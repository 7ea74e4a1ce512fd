/** The pipeline, as the parent sees it: compile, run in a worker, score. */
@NullMarked
package malloclab.grader.run;

import org.jspecify.annotations.NullMarked;
