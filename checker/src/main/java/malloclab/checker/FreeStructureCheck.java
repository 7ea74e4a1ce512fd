package malloclab.checker;

import static malloclab.FreeLists.UNLISTED;
import static malloclab.MmAllocator.NULL;

import malloclab.CircularLists;
import malloclab.FreeLists;
import malloclab.FreeTrees;
import malloclab.Layout;
import malloclab.WildAccessException;
import malloclab.checker.Doubt.Topic;
import org.jspecify.annotations.Nullable;

/** Checks that the described lists and trees hold exactly the free blocks of the heap. */
final class FreeStructureCheck {
  private static final int MAX_COUNT = 1 << 16;

  private final FreeListCheck.History history = new FreeListCheck.History();
  private @Nullable ListMistake mistake;
  private boolean followedLink;

  /** Whether a list of several blocks has been valid. Then the description is right. */
  private boolean proven;

  void check(FreeBlocks free, Layout layout, Findings found) {
    FreeLists lists = layout.freeLists().orElse(null);
    FreeTrees trees = layout.freeTrees().orElse(null);
    if (lists != null && mistake != null && !found.isOpen(Topic.LINKS)) {
      found.error(firstError(free, mistake.correct(lists, free.headerBytes()), trees, history));
      return;
    }
    Finding finding = firstError(free, lists, trees, history);
    if (finding == null) {
      proven |= followedLink;
      return;
    }
    mistake = lists == null || proven ? null : findMistake(free, lists, trees);
    if (mistake == null) {
      found.error(finding);
    } else {
      found.doubt(new Doubt(finding, Topic.LINKS, mistake.advice(), null));
    }
  }

  private @Nullable ListMistake findMistake(
      FreeBlocks free, FreeLists lists, @Nullable FreeTrees trees) {
    for (ListMistake candidate : ListMistake.values()) {
      boolean possible =
          !(lists instanceof CircularLists)
              && (candidate == ListMistake.SWAPPED || !history.endedWithNull());
      if (possible && isValid(free, candidate.correct(lists, free.headerBytes()), trees)) {
        return candidate;
      }
    }
    return null;
  }

  private boolean isValid(FreeBlocks free, FreeLists lists, @Nullable FreeTrees trees) {
    try {
      return firstError(free, lists, trees, new FreeListCheck.History()) == null;
    } catch (WildAccessException e) {
      return false;
    }
  }

  private @Nullable Finding firstError(
      FreeBlocks free,
      @Nullable FreeLists lists,
      @Nullable FreeTrees trees,
      FreeListCheck.History earlier) {
    free.clearHolders();
    Finding finding = null;
    if (lists != null) {
      FreeListCheck check = new FreeListCheck(free, lists, earlier);
      finding = check.check();
      followedLink = check.followedLink();
    }
    if (finding == null && trees != null) {
      finding = new FreeTreeCheck(free, trees).check();
    }
    return finding != null ? finding : findLostBlock(free, lists, trees);
  }

  private static @Nullable Finding findLostBlock(
      FreeBlocks free, @Nullable FreeLists lists, @Nullable FreeTrees trees) {
    for (int i = 0; i < free.count(); i++) {
      if (free.holder(i) != FreeBlocks.NO_HOLDER) {
        continue;
      }
      boolean needsList = lists != null && lists.listFor(free.size(i)) != UNLISTED;
      boolean needsTree = trees != null && trees.treeFor(free.size(i)) != UNLISTED;
      if (needsList || needsTree) {
        String place =
            !needsTree
                ? "on any free list"
                : needsList ? "in any free list or tree" : "in any tree";
        String format = "block 0x%08x of %d bytes is free, but is not %s";
        return free.finding(free.address(i), NULL, format, free.address(i), free.size(i), place);
      }
    }
    return null;
  }

  static @Nullable Finding checkCount(FreeBlocks free, int count, String what) {
    String format = "count() returned %d, but the number of %s must be 0 to %d";
    return count >= 0 && count <= MAX_COUNT
        ? null
        : free.finding(NULL, NULL, format, count, what, MAX_COUNT);
  }
}
