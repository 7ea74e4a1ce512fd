/** Measures what an allocator keeps outside the heap. */
@NullMarked
package malloclab.grader.worker.state;

import org.jspecify.annotations.NullMarked;
