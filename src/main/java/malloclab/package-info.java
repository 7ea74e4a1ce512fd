/** What an allocator is written against: {@link MmAllocator} over a {@link Heap}. */
@NullMarked
package malloclab;

import org.jspecify.annotations.NullMarked;
