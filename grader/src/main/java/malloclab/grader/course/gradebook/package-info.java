/** Fills marks into the gradebook that a TA exported from Canvas or Moodle. */
@NullMarked
package malloclab.grader.course.gradebook;

import org.jspecify.annotations.NullMarked;
