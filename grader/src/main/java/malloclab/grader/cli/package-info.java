/** The commands: options in, and text and an exit code out. Nothing else prints or exits. */
@NullMarked
package malloclab.grader.cli;

import org.jspecify.annotations.NullMarked;
