/**
 * A TA's job: reading a download, grading the class, filling the gradebook, and writing handouts.
 * It runs in the parent process.
 */
@NullMarked
package malloclab.grader.course;

import org.jspecify.annotations.NullMarked;
