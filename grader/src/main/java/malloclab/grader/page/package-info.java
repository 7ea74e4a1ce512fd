/** Self-contained HTML pages: the heap viewer, a comparison, and a class. */
@NullMarked
package malloclab.grader.page;

import org.jspecify.annotations.NullMarked;
