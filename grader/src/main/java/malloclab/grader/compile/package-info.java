/** The compiler process: from source files to a checked program. No student code runs here. */
@NullMarked
package malloclab.grader.compile;

import org.jspecify.annotations.NullMarked;
