/**
 * The API for writing an allocator. Implement {@link MmAllocator}, and use a {@link Heap} as
 * memory.
 */
@NullMarked
package malloclab;

import org.jspecify.annotations.NullMarked;
