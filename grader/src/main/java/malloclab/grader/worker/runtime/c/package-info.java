/** What translated C code calls: its memory, and the C library. */
@NullMarked
package malloclab.grader.worker.runtime.c;

import org.jspecify.annotations.NullMarked;
