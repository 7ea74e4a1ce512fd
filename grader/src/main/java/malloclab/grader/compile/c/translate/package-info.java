/**
 * Turns a WebAssembly module into JVM classes. The module is not optimised, so it is the same for
 * every version of clang, and every access has a line. These passes make it as simple as the code
 * from javac, and the JIT compiler does the rest.
 */
@NullMarked
package malloclab.grader.compile.c.translate;

import org.jspecify.annotations.NullMarked;
