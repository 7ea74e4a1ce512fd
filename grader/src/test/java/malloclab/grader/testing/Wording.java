package malloclab.grader.testing;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One policy, written in the ways that students write it. Each places every block alike. */
public enum Wording {
  PLAIN,
  SHIFT_LOOP(
      Parts.CLASS,
      "int n = 0; for (size >>= 5; size > 0 && n < LISTS - 1; size >>= 1) n++; return n;"),
  IF_CHAIN(Parts.CLASS, Parts.eachLimit("if (size < %2$d) return %1$d; ") + "return LISTS - 1;"),
  TABLE_SEARCH(
      Parts.CLASS,
      "int n = 0; for (int limit : LIMITS) { if (size < limit) break; n++; } return n;",
      Parts.FIELDS,
      Parts.FIELDS + " static final int[] LIMITS = {" + Parts.eachLimit("%2$d, ") + "};"),
  RECURSION(
      Parts.CLASS, "return size < 32 ? 0 : Math.min(LISTS - 1, 1 + list(size >> 1));",
      Parts.SEARCH,
          "block = search(block, needed, 500); while (block < 0) block = search(-block, needed, 500); if (block != NULL) return block;",
      Parts.FIELDS,
          Parts.FIELDS
              + """
          int search(int block, int needed, int depth) {
            if (block == NULL || size(block) >= needed) return block;
            return depth == 0 ? -block : search(next(block), needed, depth - 1);
          }"""),
  REPEATED_READS(
      "heap.putInt(block + size - 8,", "heap.putInt(block + size(block) - 8,",
      "if (size(block) >= needed)", "if (!used(block) && size(block) > 0 && size(block) >= needed)",
      "if (after != NULL) heap.putInt(after + 4, before);",
          "if (next(block) != NULL) heap.putInt(next(block) + 4, previous(block));"),
  UNROLLED(
      Parts.SEARCH,
      "while (block > 0) block = look(look(look(look(block, needed), needed), needed), needed); if (block < 0) return -block;",
      Parts.FIELDS,
      Parts.FIELDS
          + """
          int look(int block, int needed) {
            if (block <= 0) return block;
            long both = heap.getLong(block - 4);
            return (int) both >= needed ? -block : (int) (both >> 32);
          }"""),
  COPY_LOOP(
      "heap.copy(moved, ptr, size(ptr) - 8);",
      "for (int i = 0; i < size(ptr) - 8; i += 4) heap.putInt(moved + i, heap.getInt(ptr + i));"),
  BYTE_COPY_LOOP(
      "heap.copy(moved, ptr, size(ptr) - 8);",
      "for (int i = size(ptr) - 9; i >= 0; i--) heap.putByte(moved + i, heap.getByte(ptr + i));"),
  HEADS_IN_AN_ARRAY(
      Parts.FIELDS,
      Parts.FIELDS + " final int[] firsts = new int[LISTS];",
      "int head = heads + 4 * list(size(block));",
      "int head = list(size(block));",
      "heap.getInt(head);",
      "firsts[head];",
      "heap.putInt(head, block);",
      "firsts[head] = block;",
      "heap.putInt(before == NULL ? heads + 4 * list(size(block)) : before, after);",
      "if (before == NULL) firsts[list(size(block))] = after; else heap.putInt(before, after);",
      "heap.getInt(heads + 4 * list)",
      "firsts[list]");

  /** Pairs of a text in Lists.java and its replacement. */
  private final List<String> edits;

  private static final class Parts {
    static final String CLASS =
        "return Math.min(LISTS - 1, 27 - Integer.numberOfLeadingZeros(size));";
    static final String FIELDS = "static int prologue;";
    static final String SEARCH =
        "for (; block != NULL; block = next(block)) {\n        if (size(block) >= needed) return block;\n      }";

    /** The pattern is given each list's number, and the first size that is too large for it. */
    static String eachLimit(String pattern) {
      return IntStream.range(0, 11)
          .mapToObj(list -> pattern.formatted(list, 32 << list))
          .collect(Collectors.joining());
    }
  }

  Wording(String... edits) {
    this.edits = List.of(edits);
  }

  /** The same policy, with these statements to find the list for {@code size}. */
  public static Source withSizeClass(String statements) {
    return Source.lists().with(Parts.CLASS, statements);
  }

  public Source source() {
    Source source = Source.lists();
    for (int i = 0; i < edits.size(); i += 2) {
      source = source.with(edits.get(i), edits.get(i + 1));
    }
    return source;
  }
}
