package malloclab.checker;

import static malloclab.FreeLists.UNCHECKED;
import static malloclab.MmAllocator.NULL;

import java.util.BitSet;
import malloclab.CircularLists;
import malloclab.FreeLists;
import org.jspecify.annotations.Nullable;

/**
 * Follows the free lists that a layout describes. A sentinel need not be described: a node that is
 * not a free block, and whose successor is the head, can be nothing else.
 */
final class FreeListCheck {
  private final FreeBlocks free;
  private final FreeLists lists;
  private final History history;
  private final boolean circular;
  private boolean followedLink;

  /** What earlier checks of the same lists have shown. */
  static final class History {
    private final BitSet hadSentinel = new BitSet();
    private boolean sentinelLinksBack;
    private boolean endedWithNull;

    boolean endedWithNull() {
      return endedWithNull;
    }
  }

  FreeListCheck(FreeBlocks free, FreeLists lists, History history) {
    this.free = free;
    this.lists = lists;
    this.history = history;
    this.circular = lists instanceof CircularLists;
  }

  @Nullable Finding check() {
    int count = lists.count();
    Finding finding = FreeStructureCheck.checkCount(free, count, "lists");
    for (int list = 0; finding == null && list < count; list++) {
      finding = checkList(list, count);
    }
    return finding;
  }

  /** Whether a list had more than one block. */
  boolean followedLink() {
    return followedLink;
  }

  /** Each step marks another free block or stops, so this ends even if the list has a cycle. */
  private @Nullable Finding checkList(int list, int count) {
    int head = lists.head(list);
    int sentinel = lists instanceof CircularLists ring ? ring.sentinel(list) : headAsSentinel(head);
    int first = head != NULL && head == sentinel ? lists.next(head) : head;
    int last = NULL;
    int block = first;
    for (; block != NULL && block != sentinel; block = lists.next(block)) {
      if (circular && sentinel == NULL && block == first && last != NULL) {
        return checkBackLink(list, first, last);
      }
      int index = free.indexOf(block);
      if (index < 0 && !circular && isSentinelBefore(block, first)) {
        break;
      }
      Finding finding =
          index < 0 ? notFree(list, block, last) : checkMember(list, count, index, last);
      if (finding != null) {
        return finding;
      }
      free.setHolder(index, list);
      followedLink |= last != NULL;
      last = block;
    }
    return block == NULL
        ? checkNullEnd(list, sentinel, last)
        : checkSentinel(list, block, first, last);
  }

  /** {@code head} may return the sentinel, and not the block after it. */
  private int headAsSentinel(int head) {
    if (head == NULL || !free.hasRoomForNode(head) || !free.isBeforeBlocks(head)) {
      return NULL;
    }
    int next = lists.next(head);
    return next == head || next == NULL || free.indexOf(next) >= 0 ? head : NULL;
  }

  private boolean isSentinelBefore(int node, int first) {
    return free.hasRoomForNode(node)
        && free.indexOf(node) < 0
        && (free.isBeforeBlocks(node) || !history.endedWithNull)
        && lists.next(node) == first;
  }

  private @Nullable Finding checkNullEnd(int list, int sentinel, int last) {
    boolean mustClose =
        circular ? sentinel != NULL || last != NULL : last != NULL && history.hadSentinel.get(list);
    if (mustClose) {
      String format = "%s is NULL, but the list is circular";
      return free.finding(last == NULL ? sentinel : last, NULL, format, describeLink(list, last));
    }
    history.endedWithNull |= last != NULL;
    return null;
  }

  private @Nullable Finding checkSentinel(int list, int sentinel, int first, int last) {
    history.hadSentinel.set(list);
    Finding finding = last == NULL ? null : checkBackLink(list, first, sentinel);
    int expected = last == NULL ? sentinel : last;
    int backLink = lists.previous(sentinel);
    history.sentinelLinksBack |= last != NULL && backLink == last;
    if (finding != null
        || backLink == UNCHECKED
        || backLink == expected
        || !(circular || history.sentinelLinksBack)) {
      return finding;
    }
    String format =
        "the previous link of the sentinel 0x%08x of free list %d is 0x%08x, but should be 0x%08x";
    return free.finding(sentinel, last, format, sentinel, list, backLink, expected);
  }

  private Finding notFree(int list, int block, int predecessor) {
    String link = describeLink(list, predecessor);
    String format = "%s points to 0x%08x, %s";
    return free.finding(block, predecessor, format, link, block, free.describeTarget(block));
  }

  private @Nullable Finding checkMember(int list, int count, int index, int predecessor) {
    int block = free.address(index);
    if (free.holder(index) == list) {
      String format = "%s points to 0x%08x, which is earlier on the list, so the list has a cycle";
      return free.finding(block, predecessor, format, describeLink(list, predecessor), block);
    }
    if (free.holder(index) != FreeBlocks.NO_HOLDER) {
      String format = "block 0x%08x is on both free list %d and free list %d";
      return free.finding(block, predecessor, format, block, free.holder(index), list);
    }
    Finding finding = checkSizeClass(list, count, index, predecessor);
    return finding != null || predecessor == NULL && mayFollowSentinel(list, block)
        ? finding
        : checkBackLink(list, block, predecessor);
  }

  /** The previous link of such a first block is checked when the end of the list is known. */
  private boolean mayFollowSentinel(int list, int first) {
    return circular
        || history.hadSentinel.get(list)
        || isSentinelBefore(lists.previous(first), first);
  }

  private @Nullable Finding checkSizeClass(int list, int count, int index, int predecessor) {
    int size = free.size(index);
    int expected = lists.listFor(size);
    if (expected == UNCHECKED || expected == list) {
      return null;
    }
    if (expected != FreeLists.UNLISTED && (expected < 0 || expected >= count)) {
      String format = "listFor(%d) returned %d, but count() returned %d";
      return free.finding(NULL, NULL, format, size, expected, count);
    }
    int block = free.address(index);
    String expectedList = expected == FreeLists.UNLISTED ? "no free list" : "free list " + expected;
    String format = "block 0x%08x of %d bytes is on free list %d, but belongs on %s";
    return free.finding(block, predecessor, format, block, size, list, expectedList);
  }

  private @Nullable Finding checkBackLink(int list, int block, int expected) {
    int backLink = lists.previous(block);
    if (backLink == UNCHECKED || backLink == expected) {
      return null;
    }
    String format =
        "the previous link of block 0x%08x on free list %d is 0x%08x, but should be 0x%08x";
    return free.finding(block, expected, format, block, list, backLink, expected);
  }

  private static String describeLink(int list, int predecessor) {
    return predecessor == NULL
        ? "the head of free list " + list
        : String.format("the next link of block 0x%08x on free list %d", predecessor, list);
  }
}
