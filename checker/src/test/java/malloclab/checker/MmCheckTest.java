package malloclab.checker;

import static malloclab.MmAllocator.NULL;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import malloclab.ArrayHeap;
import malloclab.Heap;
import malloclab.Layout;
import malloclab.MmAllocator;
import malloclab.allocators.LinkedAllocator;
import malloclab.allocators.SeglistAllocator;
import malloclab.allocators.StaffAllocator;
import malloclab.allocators.TinyAllocator;
import malloclab.checker.Finding.Kind;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MmCheckTest {
  private static final int SIZE = 32;
  private static final int LIST_OF_32 = ArrayHeap.BASE + 5 * 4;

  private final Heap heap = new ArrayHeap();
  private final MmAllocator allocator = new SeglistAllocator();
  private final int[] blocks = new int[6];
  private MmCheck checker;

  /** Six blocks of 32 bytes in a row, of which 1 and then 3 were freed. */
  @BeforeEach
  void makeHeap() {
    allocator.init(heap);
    checker = new MmCheck(heap);
    for (int i = 0; i < blocks.length; i++) {
      blocks[i] = allocator.malloc(SIZE - 8);
    }
    allocator.free(blocks[1]);
    allocator.free(blocks[3]);
    assertThat(checker.check(allocator.layout())).isEmpty();
  }

  @Test
  void findsADamagedPrologue() {
    heap.putInt(blocks[0] - 12, 8);
    expect(Kind.PROLOGUE, "the prologue at 0x10000048 has header [8:f]");
    assertThat(checker.check(Layout.undescribed()))
        .extracting(Finding::kind)
        .containsExactly(Kind.PROLOGUE);
  }

  @Test
  void findsADamagedEpilogue() {
    heap.putInt(heap.hi() - 3, 0);
    expect(Kind.EPILOGUE, "is [0:f], but should be the epilogue [0:a]");
  }

  @Test
  void findsAnEpilogueThatWasNotMoved() {
    heap.sbrk(64);
    expect(
        Kind.EPILOGUE,
        "the epilogue [0:a] is at 0x1000108c, but the heap's last word is at 0x100010cc");
  }

  @Test
  void findsSizesThatCannotBe() {
    heap.putInt(blocks[2] - 4, 1 << 20 | 1);
    expect(Kind.BLOCK_SIZE, "block 0x10000090 has size 1048576, but only 4096 bytes are left");
    heap.putInt(blocks[2] - 4, 0);
    expect(Kind.BLOCK_SIZE, "block 0x10000090 has size 0");
  }

  @Test
  void namesAHeaderThatWasNeverWritten() {
    heap.putInt(blocks[2] - 4, ArrayHeap.JUNK);
    expect(Kind.BLOCK_SIZE, "block 0x10000090 has header 0xdeadbeef (never written)");
  }

  @Test
  void findsASizeThatBreaksAlignment() {
    tag(blocks[0], 28, 1);
    expect(Kind.BLOCK_ALIGNMENT, "block 0x10000050 has size 28, which is not a multiple of 8");
  }

  @Test
  void findsAMisalignedPayload() {
    Heap wide = new ArrayHeap(4096, 16);
    int start = wide.sbrk(64);
    int[][] words = {{4, 9}, {8, 9}, {12, 25}, {32, 25}, {36, 25}, {56, 25}, {60, 1}};
    for (int[] word : words) {
      wide.putInt(start + word[0], word[1]);
    }
    assertThat(new MmCheck(wide).check(Layout.undescribed()))
        .singleElement()
        .hasToString(
            "block-alignment: block 0x10000028 is not aligned:"
                + " its payload starts 8 bytes after a multiple of 16");
  }

  @Test
  void findsTagsThatDisagreeUnlessThereAreNoFooters() {
    heap.putInt(blocks[2] + SIZE - 8, 48 | 1);
    expect(Kind.HEADER_FOOTER, "block 0x10000090 has header [32:a] but footer [48:a]");
    assertThat(checker.check(allocator.layout().withoutAllocatedFooters())).isEmpty();
  }

  @Test
  void findsFreeNeighboursUnlessCoalescingIsDeferred() {
    tag(blocks[2], SIZE, 0);
    expect(
        Kind.UNCOALESCED,
        "free blocks 0x10000070 (32 bytes) and 0x10000090 (32 bytes) are adjacent,"
            + " but were not coalesced");
    assertThat(checker.check(Layout.undescribed().withDeferredCoalescing())).isEmpty();
  }

  @Test
  void findsAFreeBlockOnNoList() {
    heap.putInt(blocks[3], NULL);
    expect(Kind.FREE_LIST, "block 0x10000070 of 32 bytes is free, but is not on any free list");
  }

  @Test
  void findsAnAllocatedBlockOnAList() {
    tag(blocks[1], SIZE, 1);
    expect(
        Kind.FREE_LIST,
        "the next link of block 0x100000b0 on free list 5 points to 0x10000070,"
            + " which is an allocated block");
  }

  @Test
  void findsACycle() {
    heap.putInt(blocks[1], blocks[3]);
    expect(
        Kind.FREE_LIST,
        "points to 0x100000b0, which is earlier on the list, so the list has a cycle");
  }

  @Test
  void findsLinksThatDisagree() {
    heap.putInt(blocks[1] + 4, NULL);
    expect(
        Kind.FREE_LIST,
        "previous link of block 0x10000070 on free list 5 is 0x00000000, but should be 0x100000b0");
  }

  @Test
  void findsABlockInTheWrongClassOrInTwo() {
    heap.putInt(LIST_OF_32 + 4, blocks[3]);
    expect(Kind.FREE_LIST, "block 0x100000b0 is on both free list 5 and free list 6");
    heap.putInt(LIST_OF_32, NULL);
    expect(Kind.FREE_LIST, "of 32 bytes is on free list 6, but belongs on free list 5");
  }

  @Test
  void dumpsEachBlock() {
    assertThat(checker.dump(Layout.undescribed()))
        .startsWith(
            "0x10000050: header: [32:a] footer: [32:a]",
            "0x10000070: header: [32:f] footer: [32:f]");
  }

  @Test
  void knowsWhenItCannotCheck() {
    Heap other = new ArrayHeap();
    other.sbrk(64);
    assertThat(new MmCheck(other).understands(Layout.undescribed())).isFalse();
  }

  @Test
  void endsWithoutThrowingOnAnyDamage() {
    Random random = new Random(1);
    int found = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Heap damaged = new ArrayHeap();
      MmAllocator owner =
          List.of(
                  new SeglistAllocator(),
                  new StaffAllocator(),
                  new LinkedAllocator(),
                  new TinyAllocator())
              .get(trial % 4);
      owner.init(damaged);
      MmCheck check = new MmCheck(damaged);
      for (int i = 0; i < 10; i++) {
        int block = owner.malloc(1 + random.nextInt(40));
        owner.malloc(8);
        owner.free(block);
      }
      for (int i = 0; i < 8; i++) {
        int value =
            random.nextBoolean()
                ? random.nextInt() >> random.nextInt(32)
                : damaged.lo() + 8 * random.nextInt(20);
        damaged.putInt(damaged.lo() + 4 * random.nextInt(40), value);
      }
      found +=
          check.check(owner.layout()).isEmpty() || check.dump(owner.layout()).isEmpty() ? 0 : 1;
    }
    assertThat(found).isGreaterThan(1000);
  }

  private void tag(int block, int size, int allocated) {
    heap.putInt(block - 4, size | allocated);
    heap.putInt(block + size - 8, size | allocated);
  }

  private void expect(Kind kind, String message) {
    Finding first = checker.check(allocator.layout()).get(0);
    assertThat(first.message()).contains(message);
    assertThat(first.kind()).isEqualTo(kind);
  }
}
