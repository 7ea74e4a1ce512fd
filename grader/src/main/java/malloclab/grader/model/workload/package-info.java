/**
 * The traces that this project makes itself: generated from a seed, or recorded from real programs.
 */
@NullMarked
package malloclab.grader.model.workload;

import org.jspecify.annotations.NullMarked;
