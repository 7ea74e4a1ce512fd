/** The parent process: it starts the two children, sends them work, and scores the result. */
@NullMarked
package malloclab.grader.pipeline;

import org.jspecify.annotations.NullMarked;
