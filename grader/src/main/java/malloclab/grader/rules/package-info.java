/** What a submission's bytecode may do, and the counting that is added to it. */
@NullMarked
package malloclab.grader.rules;

import org.jspecify.annotations.NullMarked;
