/** Traces: the operations that an allocator is asked to perform, read from any course's files. */
@NullMarked
package malloclab.grader.model.trace;

import org.jspecify.annotations.NullMarked;
