/** The wall clock: replays validated traces on plain code, once the JIT compiler has settled. */
@NullMarked
package malloclab.grader.worker.timing;

import org.jspecify.annotations.NullMarked;
