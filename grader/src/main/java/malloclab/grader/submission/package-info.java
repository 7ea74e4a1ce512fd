/** From a student's source files to checked, instrumented classes. */
@NullMarked
package malloclab.grader.submission;

import org.jspecify.annotations.NullMarked;
