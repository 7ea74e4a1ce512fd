/** Chooses a C submission's files, and compiles them to WebAssembly with clang. */
@NullMarked
package malloclab.grader.compile.c;

import org.jspecify.annotations.NullMarked;
