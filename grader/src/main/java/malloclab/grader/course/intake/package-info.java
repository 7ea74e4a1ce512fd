/** From a course site's download to each student's source files. Nothing is unpacked to disk. */
@NullMarked
package malloclab.grader.course.intake;

import org.jspecify.annotations.NullMarked;
