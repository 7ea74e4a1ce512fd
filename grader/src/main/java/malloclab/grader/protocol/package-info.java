/** The messages between the processes, and a child's end of the channel. */
@NullMarked
package malloclab.grader.protocol;

import org.jspecify.annotations.NullMarked;
