package malloclab.checker;

import java.util.List;
import java.util.Locale;

/**
 * One error that the checker found in a heap.
 *
 * @param block the payload address of the block with the error, or NULL
 * @param words the addresses of the words that may hold wrong values
 */
public record Finding(Kind kind, String message, int block, List<Integer> words) {
  /** The invariant that is broken. */
  public enum Kind {
    PROLOGUE,
    EPILOGUE,
    BLOCK_SIZE,
    BLOCK_ALIGNMENT,
    HEADER_FOOTER,
    UNCOALESCED,
    FREE_LIST,
    PREVIOUS_BIT;

    /** The name in reports, such as {@code header-footer}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public Finding {
    words = List.copyOf(words);
  }

  static Finding of(Kind kind, int block, List<Integer> words, String format, Object... values) {
    return new Finding(kind, String.format(Locale.ROOT, format, values), block, words);
  }

  @Override
  public String toString() {
    return kind.label() + ": " + message;
  }
}
