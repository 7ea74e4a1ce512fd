/** Grades a class: the single-allocator pipeline in a loop that can be stopped and resumed. */
@NullMarked
package malloclab.grader.course.batch;

import org.jspecify.annotations.NullMarked;
