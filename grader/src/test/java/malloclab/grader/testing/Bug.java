package malloclab.grader.testing;

import java.util.Locale;
import java.util.function.Supplier;

/** The mistakes that students make, each as one edit to an allocator that works. */
public enum Bug {
  REALLOC_WRONG_TAG(
      () ->
          Source.textbook()
              .with("int old = size(ptr) - 8;", "int old = (heap.getInt(ptr - 8) & ~7) - 8;")
              .blaming("heap.copy(moved, ptr, Math.min(old, size));")),
  STALE_ROVER(
      () ->
          Source.textbook()
              .with("    if (rover > block && rover < block + size) rover = block;\n", "")
              .blaming("mark(block, size, 0);")),
  BIT_FROM_PAYLOAD(
      () ->
          Source.textbook()
              .with(
                  "if (!used(next(block))) size",
                  "if ((heap.getInt(Math.min(next(block), heap.hi() - 3)) & 1) == 0) size")
              .blaming("size += size(next(block));")),
  NO_WRAP_ROUND(
      () ->
          Source.textbook()
              .with("for (rover = start; rover < from;", "for (; rover < from;")
              .blaming("int block = heap.sbrk(bytes);")),
  NO_MERGE(
      () -> Source.textbook().with("    merge(ptr);\n", "").blaming("mark(ptr, size(ptr), 0);")),
  HEADS_NOT_CLEARED(
      () ->
          Source.lists()
              .with("    heap.fill(heads, table, 0);\n", "")
              .with("public Layout layout()", "Layout unused()")
              .blaming("int block = heap.getInt(heads + 4 * list);")),
  LINK_NOT_SET(
      () ->
          Source.lists()
              .with("    heap.putInt(block + 4, NULL);\n", "")
              .with("public Layout layout()", "Layout unused()")
              .blaming("return heap.getInt(block + 4); }")),
  NULL_LINK(
      () ->
          Source.lists()
              .with("if (after != NULL) heap", "heap")
              .blaming("heap.putInt(after + 4, before);")),
  FOOTER_TOO_HIGH(
      () ->
          Source.textbook()
              .with(
                  "mark(ptr, size(ptr), 0);",
                  "heap.putInt(header(ptr), size(ptr));\n    heap.putInt(ptr + size(ptr) - 4, size(ptr));")
              .blaming("heap.putInt(ptr + size(ptr) - 4, size(ptr));")),
  FOOTER_TOO_LOW(
      () ->
          Source.textbook()
              .with(
                  "      mark(block, needed, 1);\n",
                  "      heap.putInt(header(block), needed | 1);\n      heap.putInt(block + needed - 12, needed | 1);\n")
              .blaming("heap.putInt(block + needed - 12, needed | 1);")),
  EPILOGUE_PAST_BREAK(
      () ->
          Source.textbook()
              .with("heap.putInt(header(next(block)), 1);", "heap.putInt(next(block), 1);")
              .blaming("heap.putInt(next(block), 1);")),
  SIZE_FOR_ADDRESS(
      () ->
          Source.textbook()
              .with(
                  "for (rover = start; rover < from; rover = next(rover)) {",
                  "for (rover = start; size(rover) < from; rover = next(rover)) {" + Source.BLAME)),
  LEFT_ON_LIST(
      () ->
          Source.lists()
              .with("      remove(above);\n", "")
              .blaming("heap.putInt(block - 4, size | used);")),
  LEFT_ON_UNDESCRIBED_LIST(
      () ->
          Source.lists()
              .with("      remove(above);\n", "")
              .with("public Layout layout()", "Layout unused()")
              .blaming("heap.putInt(block - 4, size | used);"));

  private final Supplier<Source> source;

  Bug(Supplier<Source> source) {
    this.source = source;
  }

  public Source source() {
    return source.get();
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
