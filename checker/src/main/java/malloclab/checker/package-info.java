/** mm_check: walks a heap and returns findings. Start at {@link MmCheck}. */
@NullMarked
package malloclab.checker;

import org.jspecify.annotations.NullMarked;
