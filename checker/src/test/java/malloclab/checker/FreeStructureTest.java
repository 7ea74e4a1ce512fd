package malloclab.checker;

import static malloclab.MmAllocator.NULL;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import malloclab.ArrayHeap;
import malloclab.CircularLists;
import malloclab.FreeLists;
import malloclab.FreeTrees;
import malloclab.Heap;
import malloclab.Layout;
import malloclab.checker.Doubt.Topic;
import malloclab.checker.Finding.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists and trees over seven free blocks of growing size, with allocated blocks between them. */
class FreeStructureTest {
  private final Heap heap = new ArrayHeap();
  private final int sentinel = heap.sbrk(40) + 8;
  private final int[] free = new int[7];
  private final Layout blocks = Layout.boundaryTags(sentinel);
  private final MmCheck checker;
  private int linkBytes = 4;
  private int head;

  FreeStructureTest() {
    tag(sentinel, 32, 1);
    for (int i = 0; i < free.length; i++) {
      free[i] = heap.sbrk(32 + 8 * i);
      tag(free[i], 32 + 8 * i, 0);
      tag(heap.sbrk(16), 16, 1);
    }
    heap.putInt(heap.hi() - 3, 1);
    checker = new MmCheck(heap);
  }

  private class Plain implements FreeLists {
    @Override
    public int head(int list) {
      return head == sentinel ? next(sentinel) : head;
    }

    @Override
    public int next(int block) {
      return heap.getInt(block);
    }

    @Override
    public int previous(int block) {
      return heap.getInt(block + 4);
    }
  }

  private final class Circular extends Plain implements CircularLists {
    @Override
    public int sentinel(int list) {
      return head == sentinel ? sentinel : NULL;
    }
  }

  private class Tree implements FreeTrees {
    @Override
    public int root(int tree) {
      return head;
    }

    @Override
    public int left(int block) {
      return heap.getInt(block);
    }

    @Override
    public int right(int block) {
      return heap.getInt(block + 4);
    }

    @Override
    public int parent(int block) {
      return heap.getInt(block + 16);
    }

    @Override
    public long key(int block) {
      return heap.getInt(block - 4);
    }
  }

  @Test
  void aSentinelNeedsNoDescription() {
    linkRing(true);
    assertThat(checker.check(blocks.withFreeLists(new Plain()))).isEmpty();
    heap.putInt(sentinel + 4, free[0]);
    expect(blocks.withFreeLists(new Plain()), "the previous link of the sentinel 0x10000008");
    linkRing(true);
    heap.putInt(free[6], NULL);
    expect(blocks.withFreeLists(new Plain()), "is NULL, but the list is circular");
  }

  @Test
  void anyChangedLinkOfARingOrTreeIsFound() {
    Random random = new Random(1);
    for (int trial = 0; trial < 600; trial++) {
      Layout layout =
          trial % 3 == 2 ? blocks.withFreeTrees(new Tree()) : blocks.withFreeLists(new Circular());
      if (trial % 3 == 2) {
        head = linkTree(0, 6, NULL);
      } else {
        linkRing(trial % 3 == 0);
      }
      assertThat(checker.check(layout)).isEmpty();
      int link = free[random.nextInt(7)] + 4 * random.nextInt(2);
      int value =
          new int[] {NULL, sentinel, free[random.nextInt(7)], free[0] + 32}[random.nextInt(4)];
      if (heap.getInt(link) != value) {
        heap.putInt(link, value);
        assertThat(checker.review(layout).errors())
            .extracting(Finding::kind)
            .containsExactly(Kind.FREE_LIST);
      }
    }
  }

  @Test
  void namesWhatIsWrongInATree() {
    Layout layout = blocks.withFreeTrees(new Tree());
    head = linkTree(0, 6, NULL);
    heap.putInt(free[2] + 16, NULL);
    expect(layout, "the parent link of block 0x10000090 in tree 0 is 0x00000000");
    linkTree(0, 6, NULL);
    link(free[1], free[2], free[0]);
    expect(layout, "whose key is 48, but a key there must be at most 40");
    link(free[1], free[0], NULL);
    expect(layout, "block 0x10000090 of 48 bytes is free, but is not in any tree");
    link(free[1], free[0], free[3]);
    expect(layout, "which another link of tree 0 also points to");
  }

  @Test
  void smallBlocksMayBeOnAListAndLargeOnesInATree() {
    int root = linkTree(2, 6, NULL);
    link(free[0], free[1], NULL);
    link(free[1], NULL, free[0]);
    head = free[0];
    Tree large =
        new Tree() {
          @Override
          public int root(int tree) {
            return root;
          }

          @Override
          public int treeFor(int size) {
            return size < 48 ? FreeLists.UNLISTED : 0;
          }
        };
    Layout layout = blocks.withFreeLists(new Plain()).withFreeTrees(large);
    assertThat(checker.check(layout)).isEmpty();
    heap.putInt(free[0], NULL);
    expect(layout, "of 40 bytes is free, but is not on any free list");
  }

  @Test
  void aRingThatIsDescribedAsEndingWithNullIsADoubtAndIsStillChecked() {
    linkRing(false);
    Layout layout = blocks.withFreeLists(new Plain());
    expectDoubt(layout, "describe them with CircularLists");
    heap.putInt(free[3] + 4, NULL);
    expect(layout, "the previous link of block");
  }

  @Test
  void exchangedMethodsAreADoubt() {
    linkList();
    head = free[6];
    expectDoubt(blocks.withFreeLists(new Plain()), "next and previous are exchanged");
  }

  @Test
  void aListNumberOutOfRangeIsAnErrorInTheLayout() {
    linkList();
    FreeLists lists =
        new Plain() {
          @Override
          public int listFor(int size) {
            return 3;
          }
        };
    assertThat(checker.check(blocks.withFreeLists(lists)))
        .containsExactly(
            new Finding(
                Kind.FREE_LIST, "listFor(32) returned 3, but count() returned 1", NULL, List.of()));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void statedListLinksAreCheckedWithoutAHead(int bytes) {
    linkBytes = bytes;
    linkRing(true);
    assertThat(checker.check(blocks.withCircularLinks())).isEmpty();
    linkList();
    assertThat(checker.check(blocks.withListLinks())).isEmpty();
    expect(blocks.withCircularLinks(), "which is NULL, but the list is circular");
    heap.putInt(free[2], free[4]);
    expect(blocks.withListLinks(), "which does not point back to it");
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void statedTreeLinksAreCheckedWithoutARoot(int bytes) {
    linkBytes = bytes;
    int root = linkTree(0, 6, NULL);
    assertThat(checker.check(blocks.withTreeLinks())).isEmpty();
    link(free[0], root, NULL);
    expect(blocks.withTreeLinks(), "is in its own subtree");
    link(free[0], free[4], NULL);
    expect(blocks.withTreeLinks(), "which already has a parent");
  }

  @Test
  void statedLinksThatTheHeapNeverHadAreADoubt() {
    expectDoubt(blocks.withListLinks(), "Either the layout is wrong");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void anUndescribedLinkIsDoubtedOnlyIfSuchLinksWereUpdatedBefore(int updates) {
    linkRing(true);
    checker.review(blocks);
    for (int i = 1; i <= updates; i++) {
      tag(free[i], 32 + 8 * i, 1);
      heap.putInt(free[0], free[i + 1]);
      heap.putInt(free[i + 1] + 4, free[0]);
      assertThat(checker.review(blocks).doubts()).isEmpty();
    }
    tag(free[4], 64, 1);
    assertThat(checker.review(blocks).doubts())
        .hasSize(updates / 2)
        .allMatch(doubt -> doubt.topic() == Topic.DANGLING_LINK)
        .allMatch(doubt -> doubt.finding().message().endsWith("which is an allocated block"));
  }

  @Test
  void aSentinelThatPointsToAnAllocatedBlockIsDoubtedAtOnce() {
    linkRing(true);
    checker.review(blocks);
    tag(free[0], 32, 1);
    assertThat(checker.review(blocks).doubts())
        .extracting(doubt -> doubt.finding().message())
        .containsExactly(
            "the list node at 0x10000008 still has a link to 0x10000028, which is an allocated block");
  }

  private void linkList() {
    for (int i = 0; i < 7; i++) {
      link(free[i], i == 6 ? NULL : free[i + 1], i == 0 ? NULL : free[i - 1]);
    }
    head = free[0];
  }

  private void linkRing(boolean withSentinel) {
    linkList();
    link(sentinel, free[0], free[6]);
    link(free[0], free[1], withSentinel ? sentinel : free[6]);
    link(free[6], withSentinel ? sentinel : free[0], free[5]);
    head = withSentinel ? sentinel : free[0];
  }

  private int linkTree(int from, int to, int parent) {
    if (from > to) {
      return NULL;
    }
    int middle = (from + to) / 2;
    int node = free[middle];
    link(node, linkTree(from, middle - 1, node), linkTree(middle + 1, to, node));
    heap.putInt(node + 16, parent);
    return node;
  }

  /** An 8-byte link has the high word that a C pointer has. */
  private void link(int block, int first, int second) {
    heap.putLong(block, first == NULL ? 0 : 8L << 32 | first);
    heap.putLong(block + linkBytes, second == NULL ? 0 : 8L << 32 | second);
  }

  private void tag(int block, int size, int allocated) {
    heap.putInt(block - 4, size | allocated);
    heap.putInt(block + size - 8, size | allocated);
  }

  private void expect(Layout layout, String message) {
    assertThat(checker.review(layout).errors()).singleElement().asString().contains(message);
  }

  private void expectDoubt(Layout layout, String advice) {
    Review review = checker.review(layout);
    assertThat(review.errors()).isEmpty();
    assertThat(review.doubts())
        .singleElement()
        .extracting(Doubt::advice)
        .asString()
        .contains(advice);
    assertThat(checker.review(layout)).isEqualTo(new Review(List.of(), List.of()));
  }
}
