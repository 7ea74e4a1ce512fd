/** What a student's compiled code calls, and the class loader that holds that code. */
@NullMarked
package malloclab.grader.worker.runtime;

import org.jspecify.annotations.NullMarked;
