/** The wall clock: replays validated traces on plain code, after the JIT compiler has finished. */
@NullMarked
package malloclab.grader.worker.timing;

import org.jspecify.annotations.NullMarked;
