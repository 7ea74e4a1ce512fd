/** What a student hands in, its language, and the program that it becomes. */
@NullMarked
package malloclab.grader.model.submission;

import org.jspecify.annotations.NullMarked;
