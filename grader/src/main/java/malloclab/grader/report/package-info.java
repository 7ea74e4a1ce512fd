/** One grade as text, JSON or CSV. It runs in the parent process. */
@NullMarked
package malloclab.grader.report;

import org.jspecify.annotations.NullMarked;
