package malloclab.grader.model.result;

import org.jspecify.annotations.Nullable;

/**
 * One read, write or sbrk, with its source line.
 *
 * @param bytes for an sbrk, how many were asked for
 * @param before what was read, or what a write replaced. 0 if it has over 8 bytes
 * @param after what a write left there. For a copy, the address that it came from
 * @param words the values that a write left in the first of the aligned words that it covers
 * @param line the first frame that is not in an accessor
 * @param caller the frame that called it
 * @param what what the address was before the operation, such as "header of the free block at ..."
 * @param becomes the header or footer that it is after the operation, or empty if that is no news
 */
public record LoggedAccess(
    AccessKind kind,
    int address,
    int bytes,
    long before,
    long after,
    int[] words,
    @Nullable Frame line,
    @Nullable Frame caller,
    String what,
    String becomes) {
  public static final String OUTSIDE = "outside the heap";

  public boolean isOutside() {
    return what.equals(OUTSIDE);
  }

  public LoggedAccess leaving(long value, int[] newWords) {
    return new LoggedAccess(
        kind, address, bytes, before, value, newWords, line, caller, what, becomes);
  }

  public LoggedAccess becoming(String tag) {
    return new LoggedAccess(kind, address, bytes, before, after, words, line, caller, what, tag);
  }

  public boolean writes() {
    return kind == AccessKind.WRITE || kind == AccessKind.COPY;
  }

  /** Whether it is about one number, and not a range of bytes. */
  public boolean hasValue() {
    return kind != AccessKind.COPY && bytes > 0 && bytes <= Long.BYTES;
  }
}
