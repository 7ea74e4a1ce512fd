/**
 * The driver: replays a trace against an allocator and checks every result. Runs only in a worker.
 */
@NullMarked
package malloclab.grader.replay;

import org.jspecify.annotations.NullMarked;
