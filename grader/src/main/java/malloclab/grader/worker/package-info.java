/** The child JVMs in which submissions are compiled and run, and the messages to and from them. */
@NullMarked
package malloclab.grader.worker;

import org.jspecify.annotations.NullMarked;
