/** One grade, or a comparison, as a self-contained web page. */
@NullMarked
package malloclab.grader.report.page;

import org.jspecify.annotations.NullMarked;
