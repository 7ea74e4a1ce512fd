/**
 * The reference allocators. Read the lessons in this order:
 *
 * <ol start="0">
 *   <li>{@link BoundaryTagAllocator}: headers and footers, splitting and coalescing.
 *   <li>{@link ImplicitAllocator}: the implicit free list.
 *   <li>{@link ExplicitAllocator}: the explicit free list.
 *   <li>{@link SeglistAllocator}: segregated free lists.
 *   <li>{@link StaffAllocator}: best fit, and small payloads without headers.
 * </ol>
 *
 * <p>{@link LinkedAllocator} and {@link TinyAllocator} belong to other assignments.
 */
@NullMarked
package malloclab.allocators;

import org.jspecify.annotations.NullMarked;
