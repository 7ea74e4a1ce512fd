/**
 * Runs a program's methods as trees of statements. It is slower than the JVM, but it can watch
 * every value, and it can run a changed method without loading a class.
 */
@NullMarked
package malloclab.grader.worker.interpret;

import org.jspecify.annotations.NullMarked;
