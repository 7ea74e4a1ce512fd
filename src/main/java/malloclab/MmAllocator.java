package malloclab;

/**
 * A dynamic memory allocator. Implement it in one public class that has a constructor without
 * arguments. The constructor does not have to be public. Keep every data structure in the {@link
 * Heap}.
 */
public interface MmAllocator {
  /** The null pointer. No heap address is 0. */
  int NULL = 0;

  /**
   * Initialises the allocator with an empty heap, like {@code mm_init}. It is called before every
   * replay of a trace, so it must also reset all static fields.
   */
  void init(Heap heap);

  /**
   * Allocates a payload of at least {@code size} bytes, and returns its address. The address must
   * be a multiple of {@link Heap#alignment()}. Returns NULL when out of memory. A request for 0
   * bytes may return NULL.
   */
  int malloc(int size);

  /**
   * Frees a block. {@code free(NULL)} does nothing.
   *
   * <p>Some labs test invalid calls to free. In those labs, throw {@link BadFreeException} if
   * {@code ptr} is not an allocated block.
   */
  void free(int ptr);

  /**
   * Resizes a block, and returns its address. The block may move. The payload keeps its contents,
   * up to the smaller of the old size and the new size.
   *
   * <ul>
   *   <li>{@code realloc(NULL, size)} is the same as {@code malloc(size)}.
   *   <li>{@code realloc(ptr, 0)} frees the block and returns NULL.
   *   <li>When out of memory, it returns NULL and does not change the block.
   * </ul>
   */
  int realloc(int ptr, int size);

  /**
   * Allocates {@code count * size} bytes that are all zero. Returns NULL if the product overflows
   * an {@code int}. Only traces with a {@code c} line call this method. The default traces have no
   * such line.
   */
  default int calloc(int count, int size) {
    throw new UnsupportedOperationException(
        "this trace calls calloc(count, size), which the allocator does not implement");
  }

  /** Describes your blocks and free lists to the heap checker. It must not write to the heap. */
  default Layout layout() {
    return Layout.undescribed();
  }

  /**
   * Your own mm_check. {@code --debug} runs it after every operation. When something is wrong,
   * throw an exception or fail an {@code assert}. It must not write to the heap.
   */
  default void check() {}
}
