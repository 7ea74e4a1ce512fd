/** Files, encodings and logging. Nothing here knows about allocators. */
@NullMarked
package malloclab.grader.support;

import org.jspecify.annotations.NullMarked;
