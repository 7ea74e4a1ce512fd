/** Tests a valid allocator on the requests that a lab's traces may never make. */
@NullMarked
package malloclab.grader.worker.contract;

import org.jspecify.annotations.NullMarked;
