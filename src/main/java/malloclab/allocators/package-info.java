/**
 * The reference allocators. Read the lessons in order: {@link BoundaryTagAllocator}, {@link
 * ImplicitAllocator}, {@link ExplicitAllocator}, {@link SeglistAllocator}, then {@link
 * StaffAllocator}. {@link LinkedAllocator} and {@link TinyAllocator} belong to other assignments.
 */
@NullMarked
package malloclab.allocators;

import org.jspecify.annotations.NullMarked;
