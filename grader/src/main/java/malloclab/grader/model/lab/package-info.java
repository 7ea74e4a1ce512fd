/** A lab: the traces, limits, rules and formula under which allocators are graded. */
@NullMarked
package malloclab.grader.model.lab;

import org.jspecify.annotations.NullMarked;
