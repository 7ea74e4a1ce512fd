/** The worker process. It is the only one that runs a student's code. */
@NullMarked
package malloclab.grader.worker;

import org.jspecify.annotations.NullMarked;
