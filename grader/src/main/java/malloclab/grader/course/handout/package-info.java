/** What leaves the TA's machine: the students' handout, and autograders. */
@NullMarked
package malloclab.grader.course.handout;

import org.jspecify.annotations.NullMarked;
