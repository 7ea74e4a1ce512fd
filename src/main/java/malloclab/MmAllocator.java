package malloclab;

/**
 * A dynamic memory allocator. Implement it in one public class with a public no-argument
 * constructor, and keep every data structure in the {@link Heap}.
 */
public interface MmAllocator {
  /** The null pointer. No heap address is 0. */
  int NULL = 0;

  /** Starts afresh on an empty heap. Called before every replay, so reset all static fields. */
  void init(Heap heap);

  /**
   * Returns the address of at least {@code size} bytes, a multiple of {@link Heap#alignment()}, or
   * NULL when out of memory. A request for 0 bytes may give NULL.
   */
  int malloc(int size);

  /**
   * Releases a block; {@code free(NULL)} does nothing. In a lab that tests misuse, throw {@link
   * BadFreeException} for an address that is not a live block.
   */
  void free(int ptr);

  /**
   * Resizes a block, moving it if need be and keeping its contents up to the smaller size. {@code
   * realloc(NULL, n)} allocates, and {@code realloc(p, 0)} frees and gives NULL. When out of memory
   * it gives NULL and leaves the block alone.
   */
  int realloc(int ptr, int size);

  /**
   * Allocates {@code count * size} bytes that read as zeros, or gives NULL if the product overflows
   * an {@code int}. Only traces with a {@code c} line need it; the default suite has none.
   */
  default int calloc(int count, int size) {
    throw new UnsupportedOperationException(
        "this trace calls calloc(count, size), which the allocator does not implement");
  }

  /** Describes the blocks and free lists to the heap checker. It must not write to the heap. */
  default Layout layout() {
    return Layout.undescribed();
  }

  /**
   * Your own mm_check, which {@code --debug} runs after every operation. Throw, or fail an {@code
   * assert}, when something is wrong. It must not write to the heap.
   */
  default void check() {}
}
