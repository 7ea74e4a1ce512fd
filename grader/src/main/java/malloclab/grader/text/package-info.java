/** Reading what users save, and showing their text safely. */
@NullMarked
package malloclab.grader.text;

import org.jspecify.annotations.NullMarked;
