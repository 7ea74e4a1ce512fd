package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.Arrays;
import java.util.List;
import malloclab.FreeLists;
import malloclab.checker.Finding.Kind;
import org.jspecify.annotations.Nullable;

/** Checks that the lists hold exactly the free blocks that a walk of the heap found. */
final class FreeListCheck {
  private static final int NOT_SEEN = -1;
  private static final int MAX_LISTS = 1 << 16;

  private final MmCheck checker;
  private int[] blocks = new int[64];
  private int[] sizes = new int[64];
  private int[] seenOn = new int[64];
  private int count;

  FreeListCheck(MmCheck checker) {
    this.checker = checker;
  }

  void clear() {
    count = 0;
  }

  /** Free blocks must be added in address order. */
  void add(int block, int size) {
    if (count == blocks.length) {
      blocks = Arrays.copyOf(blocks, 2 * count);
      sizes = Arrays.copyOf(sizes, 2 * count);
      seenOn = Arrays.copyOf(seenOn, 2 * count);
    }
    blocks[count] = block;
    sizes[count] = size;
    seenOn[count++] = NOT_SEEN;
  }

  @Nullable Finding check(FreeLists lists) {
    int listCount = lists.count();
    if (listCount < 0 || listCount > MAX_LISTS) {
      return finding(NULL, NULL, "count() gives %d lists; the most is %d", listCount, MAX_LISTS);
    }
    for (int list = 0; list < listCount; list++) {
      Finding finding = follow(lists, list);
      if (finding != null) {
        return finding;
      }
    }
    return unlisted(lists);
  }

  /** Each step marks a new free block or stops, so a cycle cannot hold it. */
  private @Nullable Finding follow(FreeLists lists, int list) {
    int before = NULL;
    for (int block = lists.head(list); block != NULL; block = lists.next(block)) {
      int index = Arrays.binarySearch(blocks, 0, count, block);
      if (index < 0) {
        return finding(block, before, "%s is 0x%08x, %s", link(list, before), block, what(block));
      }
      Finding finding = checkMember(lists, list, index, before);
      if (finding != null) {
        return finding;
      }
      seenOn[index] = list;
      before = block;
    }
    return null;
  }

  private @Nullable Finding checkMember(FreeLists lists, int list, int index, int before) {
    int block = blocks[index];
    if (seenOn[index] == list) {
      return finding(block, before, "%s leads back to 0x%08x: a cycle", link(list, before), block);
    }
    if (seenOn[index] != NOT_SEEN) {
      return finding(
          block, before, "block 0x%08x is on list %d and on list %d", block, seenOn[index], list);
    }
    int expected = lists.listFor(sizes[index]);
    if (expected != FreeLists.UNCHECKED && expected != list) {
      String home = expected == FreeLists.UNLISTED ? "no list" : "list " + expected;
      String format = "block 0x%08x of %d bytes is on list %d, but belongs on %s";
      return finding(block, before, format, block, sizes[index], list, home);
    }
    int previous = lists.previous(block);
    if (previous != FreeLists.UNCHECKED && previous != before) {
      String format = "block 0x%08x on list %d links back to 0x%08x, but comes after 0x%08x";
      return finding(block, before, format, block, list, previous, before);
    }
    return null;
  }

  private @Nullable Finding unlisted(FreeLists lists) {
    for (int i = 0; i < count; i++) {
      if (seenOn[i] == NOT_SEEN && lists.listFor(sizes[i]) != FreeLists.UNLISTED) {
        String format = "block 0x%08x of %d bytes is free, but on no list";
        return finding(blocks[i], NULL, format, blocks[i], sizes[i]);
      }
    }
    return null;
  }

  private static String link(int list, int before) {
    return before == NULL
        ? "the head of list " + list
        : String.format("the link after 0x%08x on list %d", before, list);
  }

  private String what(int address) {
    for (Block block : checker.blocks()) {
      if (block.address() == address) {
        return "an allocated block";
      }
      if (block.contains(address)) {
        return String.format(
            "which is not a block: it lies inside %s block 0x%08x of %d bytes",
            block.allocated() ? "allocated" : "free", block.address(), block.size());
      }
    }
    return "which is not a block of this heap";
  }

  /** Links are nearly always the first words of a payload, so those are the words in question. */
  private static Finding finding(int block, int before, String format, Object... values) {
    List<Integer> words =
        before == NULL
            ? List.of(block - 4, block, block + 4)
            : List.of(block - 4, block, block + 4, before, before + 4);
    return Finding.of(Kind.FREE_LIST, block, block == NULL ? List.of() : words, format, values);
  }
}
