/** The command line. Only this package prints or picks an exit code. */
@NullMarked
package malloclab.grader.cli;

import org.jspecify.annotations.NullMarked;
