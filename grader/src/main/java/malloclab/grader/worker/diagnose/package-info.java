/** From a symptom to its cause, by replaying the failing trace with every access watched. */
@NullMarked
package malloclab.grader.worker.diagnose;

import org.jspecify.annotations.NullMarked;
