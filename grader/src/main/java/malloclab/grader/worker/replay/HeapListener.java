package malloclab.grader.worker.replay;

/** Is told of the accesses that an allocator makes while it serves a call. */
public interface HeapListener {
  /** Searches are mostly reads, so a listener has to ask for them. */
  default boolean hearsReads() {
    return false;
  }

  /** Called after a read. Returns the value that the allocator is to see. */
  default long read(int address, int bytes, long value) {
    return value;
  }

  /** Called before a put or a fill, which may yet prove to be wild. */
  void writing(int address, int bytes, long value);

  /** Called before a copy, which may yet prove to be wild. */
  default void copying(int to, int from, int bytes) {
    writing(to, bytes, 0);
  }

  /** Called when the allocator has returned, before the program writes to its new payload. */
  default void returned() {}

  /** Called after an sbrk. */
  default void grew(int bytes, boolean granted) {}
}
