package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import java.util.Arrays;
import java.util.List;
import malloclab.FreeLists;
import malloclab.checker.Finding.Kind;
import org.jspecify.annotations.Nullable;

/** Checks that the lists hold exactly the free blocks that a walk of the heap found. */
final class FreeListCheck {
  private static final int NOT_FOUND = -1;
  private static final int MAX_LISTS = 1 << 16;

  private final MmCheck checker;
  private int[] blocks = new int[64];
  private int[] sizes = new int[64];
  private int[] foundOnList = new int[64];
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
      foundOnList = Arrays.copyOf(foundOnList, 2 * count);
    }
    blocks[count] = block;
    sizes[count] = size;
    foundOnList[count++] = NOT_FOUND;
  }

  @Nullable Finding check(FreeLists lists) {
    int listCount = lists.count();
    if (listCount < 0 || listCount > MAX_LISTS) {
      return finding(
          NULL,
          NULL,
          "count() returned %d, but the number of lists must be 0 to %d",
          listCount,
          MAX_LISTS);
    }
    for (int list = 0; list < listCount; list++) {
      Finding finding = checkList(lists, list);
      if (finding != null) {
        return finding;
      }
    }
    return findUnlistedBlock(lists);
  }

  /** Each step marks another free block or stops, so this ends even if the list has a cycle. */
  private @Nullable Finding checkList(FreeLists lists, int list) {
    int predecessor = NULL;
    for (int block = lists.head(list); block != NULL; block = lists.next(block)) {
      int index = Arrays.binarySearch(blocks, 0, count, block);
      if (index < 0) {
        String link = describeLink(list, predecessor);
        String format = "%s points to 0x%08x, %s";
        return finding(block, predecessor, format, link, block, describeTarget(block));
      }
      Finding finding = checkMember(lists, list, index, predecessor);
      if (finding != null) {
        return finding;
      }
      foundOnList[index] = list;
      predecessor = block;
    }
    return null;
  }

  private @Nullable Finding checkMember(FreeLists lists, int list, int index, int predecessor) {
    int block = blocks[index];
    if (foundOnList[index] == list) {
      String format = "%s points to 0x%08x, which is earlier on the list, so the list has a cycle";
      return finding(block, predecessor, format, describeLink(list, predecessor), block);
    }
    if (foundOnList[index] != NOT_FOUND) {
      return finding(
          block,
          predecessor,
          "block 0x%08x is on both free list %d and free list %d",
          block,
          foundOnList[index],
          list);
    }
    int expected = lists.listFor(sizes[index]);
    if (expected != FreeLists.UNCHECKED && expected != list) {
      String expectedList =
          expected == FreeLists.UNLISTED ? "no free list" : "free list " + expected;
      String format = "block 0x%08x of %d bytes is on free list %d, but belongs on %s";
      return finding(block, predecessor, format, block, sizes[index], list, expectedList);
    }
    int backLink = lists.previous(block);
    if (backLink != FreeLists.UNCHECKED && backLink != predecessor) {
      String format =
          "the previous link of block 0x%08x on free list %d is 0x%08x, but should be 0x%08x";
      return finding(block, predecessor, format, block, list, backLink, predecessor);
    }
    return null;
  }

  private @Nullable Finding findUnlistedBlock(FreeLists lists) {
    for (int i = 0; i < count; i++) {
      if (foundOnList[i] == NOT_FOUND && lists.listFor(sizes[i]) != FreeLists.UNLISTED) {
        String format = "block 0x%08x of %d bytes is free, but is not on any free list";
        return finding(blocks[i], NULL, format, blocks[i], sizes[i]);
      }
    }
    return null;
  }

  private static String describeLink(int list, int predecessor) {
    return predecessor == NULL
        ? "the head of free list " + list
        : String.format("the next link of block 0x%08x on free list %d", predecessor, list);
  }

  private String describeTarget(int address) {
    for (Block block : checker.blocks()) {
      if (block.address() == address) {
        return "which is an allocated block";
      }
      if (block.contains(address)) {
        return String.format(
            "which is not the start of a payload: it is inside %s block 0x%08x of %d bytes",
            block.allocated() ? "allocated" : "free", block.address(), block.size());
      }
    }
    return "which is not a block in this heap";
  }

  /**
   * Links are almost always the first two words of a payload. So the finding points to those words,
   * and to the header.
   */
  private static Finding finding(int block, int predecessor, String format, Object... values) {
    List<Integer> words =
        predecessor == NULL
            ? List.of(block - 4, block, block + 4)
            : List.of(block - 4, block, block + 4, predecessor, predecessor + 4);
    return Finding.of(Kind.FREE_LIST, block, block == NULL ? List.of() : words, format, values);
  }
}
