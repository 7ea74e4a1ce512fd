package malloclab.checker;

import static malloclab.MmAllocator.NULL;

import malloclab.CircularLists;
import malloclab.FreeLists;

/** A common mistake in a description of free lists, and the description without that mistake. */
enum ListMistake {
  CIRCULAR(
      "The lists are valid if they are circular, but the layout says that they end with NULL. If they are circular on purpose, describe them with CircularLists instead of FreeLists"),
  SWAPPED(
      "The lists are valid if next and previous are exchanged. Check those two methods in your layout()"),
  HEADER_ADDRESSES(
      "The lists are valid if each link points to a header. In layout(), head, next and previous must return the address of the payload");

  private final String advice;

  ListMistake(String advice) {
    this.advice = advice;
  }

  String advice() {
    return advice;
  }

  FreeLists correct(FreeLists lists, int headerBytes) {
    return switch (this) {
      case CIRCULAR -> new Ring(lists);
      case SWAPPED -> new Corrected(lists, true, 0);
      case HEADER_ADDRESSES -> new Corrected(lists, false, headerBytes);
    };
  }

  private static class Corrected implements FreeLists {
    private final FreeLists lists;
    private final boolean swapped;
    private final int offset;

    Corrected(FreeLists lists, boolean swapped, int offset) {
      this.lists = lists;
      this.swapped = swapped;
      this.offset = offset;
    }

    @Override
    public int count() {
      return lists.count();
    }

    @Override
    public int head(int list) {
      return toPayload(lists.head(list));
    }

    @Override
    public int next(int block) {
      return toPayload(swapped ? lists.previous(block) : lists.next(block - offset));
    }

    @Override
    public int previous(int block) {
      return toPayload(swapped ? lists.next(block) : lists.previous(block - offset));
    }

    @Override
    public int listFor(int size) {
      return lists.listFor(size);
    }

    private int toPayload(int link) {
      return link == NULL || link == UNCHECKED ? link : link + offset;
    }
  }

  private static final class Ring extends Corrected implements CircularLists {
    Ring(FreeLists lists) {
      super(lists, false, 0);
    }

    @Override
    public int sentinel(int list) {
      return NULL;
    }
  }
}
