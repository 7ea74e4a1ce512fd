/** Replays one trace, and checks every result. */
@NullMarked
package malloclab.grader.worker.replay;

import org.jspecify.annotations.NullMarked;
