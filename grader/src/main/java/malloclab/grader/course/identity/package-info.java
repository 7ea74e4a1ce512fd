/** Who a student is, and which row of a gradebook is theirs. It never guesses. */
@NullMarked
package malloclab.grader.course.identity;

import org.jspecify.annotations.NullMarked;
