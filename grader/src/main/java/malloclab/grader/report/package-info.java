/** Renders grades as text, JSON and CSV. Nothing here prints. */
@NullMarked
package malloclab.grader.report;

import org.jspecify.annotations.NullMarked;
