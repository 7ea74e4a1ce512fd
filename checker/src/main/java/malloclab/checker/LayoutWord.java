package malloclab.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import malloclab.Layout;
import org.jspecify.annotations.Nullable;

/**
 * A layout as text, for those who cannot write a {@code layout()} method: a C file's {@code
 * mm_layout}, and a lab file's {@code heap.layout}. Each word stands for one method of {@link
 * Layout}.
 */
public enum LayoutWord {
  NO_ALLOCATED_FOOTERS("no-allocated-footers", "withoutAllocatedFooters()", null),
  NO_FOOTERS("no-footers", "withoutFooters()", null),
  MINI_BLOCKS("mini-blocks", "withMiniBlocks()", null),
  EIGHT_BYTE_HEADERS("8-byte-headers", "withEightByteHeaders()", null),
  PREVIOUS_ALLOCATED_BIT_1("previous-allocated-bit-1", "withPreviousAllocatedBit(1)", "bit"),
  PREVIOUS_ALLOCATED_BIT_2("previous-allocated-bit-2", "withPreviousAllocatedBit(2)", "bit"),
  PREVIOUS_FREE_BIT_1("previous-free-bit-1", "withPreviousFreeBit(1)", "bit"),
  PREVIOUS_FREE_BIT_2("previous-free-bit-2", "withPreviousFreeBit(2)", "bit"),
  DEFERRED_COALESCING("deferred-coalescing", "withDeferredCoalescing()", "coalescing"),
  IMMEDIATE_COALESCING("immediate-coalescing", "withImmediateCoalescing()", "coalescing"),
  LIST_LINKS("list-links", "withListLinks()", "links"),
  CIRCULAR_LINKS("circular-links", "withCircularLinks()", "links"),
  TREE_LINKS("tree-links", "withTreeLinks()", "links"),
  OTHER("other", "unknown()", null);

  private static final int LONGEST_SHOWN = 60;

  private final String text;
  private final String call;

  /** A layout has at most one word of each group. */
  private final @Nullable String group;

  LayoutWord(String text, String call, @Nullable String group) {
    this.text = text;
    this.call = call;
    this.group = group;
  }

  /**
   * Reads words that spaces or commas separate.
   *
   * @throws IllegalArgumentException with a message that can follow the name of the setting
   */
  public static List<LayoutWord> parse(String text) {
    List<LayoutWord> words = new ArrayList<>();
    for (String part : text.isEmpty() ? new String[0] : text.split("[\\s,]+")) {
      if (!part.isEmpty()) {
        LayoutWord word = named(part);
        words.forEach(word::requireAgreementWith);
        words.add(word);
      }
    }
    return words;
  }

  private static LayoutWord named(String text) {
    List<String> valid = new ArrayList<>();
    for (LayoutWord word : values()) {
      if (word.text.equals(text)) {
        return word;
      }
      valid.add(word.text);
    }
    String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    throw new IllegalArgumentException(
        "may hold the words " + String.join(", ", valid) + ", but not '" + shown + "'");
  }

  private void requireAgreementWith(LayoutWord earlier) {
    if (earlier != this && group != null && Objects.equals(group, earlier.group)) {
      throw new IllegalArgumentException(
          "cannot hold both '" + earlier.text + "' and '" + text + "'. Choose one");
    }
  }

  /** The layout that the words describe. */
  public static Layout layoutOf(List<LayoutWord> words) {
    Layout layout = Layout.undescribed();
    for (LayoutWord word : words) {
      layout = word.addTo(layout);
    }
    return layout;
  }

  public Layout addTo(Layout layout) {
    return switch (this) {
      case NO_ALLOCATED_FOOTERS -> layout.withoutAllocatedFooters();
      case NO_FOOTERS -> layout.withoutFooters();
      case MINI_BLOCKS -> layout.withMiniBlocks();
      case EIGHT_BYTE_HEADERS -> layout.withEightByteHeaders();
      case PREVIOUS_ALLOCATED_BIT_1 -> layout.withPreviousAllocatedBit(1);
      case PREVIOUS_ALLOCATED_BIT_2 -> layout.withPreviousAllocatedBit(2);
      case PREVIOUS_FREE_BIT_1 -> layout.withPreviousFreeBit(1);
      case PREVIOUS_FREE_BIT_2 -> layout.withPreviousFreeBit(2);
      case DEFERRED_COALESCING -> layout.withDeferredCoalescing();
      case IMMEDIATE_COALESCING -> layout.withImmediateCoalescing();
      case LIST_LINKS -> layout.withListLinks();
      case CIRCULAR_LINKS -> layout.withCircularLinks();
      case TREE_LINKS -> layout.withTreeLinks();
      case OTHER -> Layout.unknown();
    };
  }

  /** The word as it is written, such as {@code deferred-coalescing}. */
  public String text() {
    return text;
  }

  /** The call that it stands for, such as {@code withDeferredCoalescing()}. */
  public String call() {
    return call;
  }
}
