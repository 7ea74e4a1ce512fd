/**
 * The heap checker, mm_check. It walks a heap and reports what is wrong. Start at {@link MmCheck}.
 */
@NullMarked
package malloclab.checker;

import org.jspecify.annotations.NullMarked;
