/** Chooses a Java submission's files, and runs javac on them. */
@NullMarked
package malloclab.grader.compile.java;

import org.jspecify.annotations.NullMarked;
