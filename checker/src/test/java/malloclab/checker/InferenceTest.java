package malloclab.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import malloclab.ArrayHeap;
import malloclab.Layout;
import malloclab.checker.Design.Footers;
import malloclab.checker.Doubt.Topic;
import malloclab.checker.Finding.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What the checker learns from a heap, and what it does with a layout that the heap contradicts.
 */
class InferenceTest {
  private static final Layout GUESS = Layout.undescribed();
  private static final int DESIGNS = Integer.getInteger("designs", 1500);

  private ModelHeap model;
  private MmCheck checker;

  @Test
  void noCorrectDesignIsAccused() {
    int understood = 0;
    int withEpilogue = 0;
    for (int seed = 0; seed < DESIGNS; seed++) {
      Design design = Design.random(new Random(31L * seed * seed + seed));
      start(design, seed);
      for (int op = 0; op < 50; op++, model.step()) {
        assertThat(checker.review(GUESS).errors())
            .as("%s, seed %d, op %d", design, seed, op)
            .isEmpty();
      }
      checker.review(GUESS);
      withEpilogue += design.epilogue() ? 1 : 0;
      understood +=
          checker.walk(GUESS).filter(walk -> walk.remaining().equals(model.blocks())).isPresent()
              ? 1
              : 0;
    }
    assertThat(understood).isGreaterThan(withEpilogue * 8 / 10);
  }

  @Test
  void aHeapOfRandomWordsIsNotAccused() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      ArrayHeap heap = new ArrayHeap();
      heap.fill(heap.sbrk(64), 64, 0);
      MmCheck check = new MmCheck(heap);
      for (int op = 0; op < 20; op++) {
        heap.sbrk(8 * random.nextInt(2));
        heap.putInt(heap.lo() + 4 * random.nextInt(heap.size() / 4), random.nextInt(34));
        heap.putInt(heap.hi() - 3, 1);
        assertThat(check.review(GUESS).errors()).as("trial %d", trial).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "4,FREE_ONLY,2,false,previous-allocated bit (bit 1) of block",
    "4,OVERWRITTEN,4,false,previous-allocated bit (bit 2) of block",
    "8,FREE_ONLY,2,true,previous-free bit (bit 1) of block",
    "8,FREE_ONLY,4,true,previous-free bit (bit 2) of block"
  })
  void findsTheBitAndThenAWrongOne(
      int tag, Footers footers, int mask, boolean setIfFree, String text) {
    assertThat(run(Design.of(tag, footers, mask, setIfFree), GUESS)).isEmpty();
    List<Block> blocks = model.blocks();
    Block block = find(it -> it.allocated() && after(blocks, it).allocated());
    flip(block.end(), mask);
    Finding finding = checker.review(GUESS).errors().get(0);
    assertThat(finding.kind()).isEqualTo(Kind.PREVIOUS_BIT);
    assertThat(finding.message()).contains(text).endsWith("is allocated");
    assertThat(finding.words()).containsExactly(block.end(), block.start());
  }

  @Test
  void aBitThatOnlyPreventsCoalescingIsADoubtUntilItIsStated() {
    run(Design.of(4, Footers.FREE_ONLY, 2, false), GUESS);
    flip(find(block -> !block.allocated()).end(), 2);
    Review review = checker.review(GUESS);
    assertThat(review.errors()).isEmpty();
    assertThat(review.doubts())
        .extracting(Doubt::word)
        .containsExactly(LayoutWord.PREVIOUS_ALLOCATED_BIT_1);
    assertThat(checker.review(GUESS.withPreviousAllocatedBit(1)).errors())
        .extracting(Finding::kind)
        .containsExactly(Kind.PREVIOUS_BIT);
  }

  @ParameterizedTest
  @CsvSource({"4,ALL,0,true", "8,ALL,0,true", "4,FREE_ONLY,2,false", "8,FREE_ONLY,2,false"})
  void aFooterIsDemandedOnceTheHeapHasShownIt(
      int tag, Footers footers, int mask, boolean allocated) {
    assertThat(run(Design.of(tag, footers, mask, false), GUESS)).isEmpty();
    Block block = find(it -> it.allocated() == allocated && it.size() > 32);
    flip(block.end() - tag, 64);
    assertThat(checker.review(GUESS).errors())
        .singleElement()
        .satisfies(finding -> assertThat(finding.kind()).isEqualTo(Kind.HEADER_FOOTER))
        .satisfies(finding -> assertThat(finding.block()).isEqualTo(block.address()));
  }

  @Test
  void footersThatWereNeverWrittenAreOnlySuspectedAfterAFailure() {
    assertThat(run(Design.of(4, Footers.NONE, 0, false), GUESS)).isEmpty();
    assertThat(new MmCheck(model.heap).check(GUESS)).isEmpty();
    assertThat(MmCheck.suspicious(model.heap).check(GUESS))
        .extracting(Finding::kind)
        .contains(Kind.HEADER_FOOTER);
  }

  @Test
  void adjacentFreeBlocksAreOneDoubtUnlessTheLayoutSettlesThem() {
    Design design = Design.textbook().deferring();
    assertThat(run(design, GUESS))
        .extracting(Doubt::word)
        .containsExactly(LayoutWord.DEFERRED_COALESCING);
    assertThat(run(design, GUESS.withDeferredCoalescing())).isEmpty();
    start(design, 1);
    List<Finding> errors = new ArrayList<>();
    for (int op = 0; op < 80; op++, model.step()) {
      errors.addAll(checker.review(GUESS.withImmediateCoalescing()).errors());
    }
    assertThat(errors).extracting(Finding::kind).containsOnly(Kind.UNCOALESCED);
  }

  @Test
  void aSeparateRegionAfterTheEpilogueStopsTheChecks() {
    run(Design.textbook(), GUESS);
    model.heap.sbrk(4096);
    Review review = checker.review(GUESS);
    assertThat(review.errors()).isEmpty();
    assertThat(review.doubts()).extracting(Doubt::topic).containsExactly(Topic.FORMAT);
    assertThat(checker.understands(GUESS)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0x10000044,false", "0x80000000,false", "0x1000000,true"})
  void aBadSizeIsNoErrorIfAFlagMayExplainIt(String bits, boolean isError) {
    run(Design.textbook(), GUESS);
    Block block = find(it -> !it.allocated());
    int value = Long.decode(bits).intValue();
    model.heap.putInt(block.start(), value < 0 ? value | block.size() : value);
    Review review = checker.review(GUESS);
    assertThat(review.errors()).hasSize(isError ? 1 : 0);
    assertThat(review.doubts()).hasSize(isError ? 0 : 1);
  }

  @Test
  void aLayoutThatMissesPartOfTheDesignIsToldWhatToAdd() {
    Design design = Design.of(4, Footers.FREE_ONLY, 4, false);
    Layout stated = Layout.boundaryTags(new ModelHeap(design, 1).prologue());
    assertThat(run(design, stated))
        .extracting(Doubt::word)
        .containsExactly(LayoutWord.NO_ALLOCATED_FOOTERS);
    Layout footerless = stated.withoutAllocatedFooters();
    assertThat(run(design, footerless.withPreviousAllocatedBit(2))).isEmpty();
    for (Layout wrong :
        List.of(footerless.withPreviousAllocatedBit(1), footerless.withPreviousFreeBit(2))) {
      assertThat(run(design, wrong))
          .extracting(Doubt::word)
          .containsExactly(LayoutWord.PREVIOUS_ALLOCATED_BIT_2);
    }
    assertThat(run(Design.textbook(), stated.withPreviousAllocatedBit(1)))
        .singleElement()
        .satisfies(doubt -> assertThat(doubt.advice()).contains("no header has had it set"));
  }

  @Test
  void aLayoutThatMissesTheBlocksIsReportedAsWrong() {
    start(Design.textbook(), 1);
    assertThat(checker.check(Layout.boundaryTags(model.prologue() - 4)))
        .singleElement()
        .hasToString(
            "prologue: the layout gives 0x10000034 as the prologue's address, but the prologue is at 0x10000038");
    start(Design.of(8, Footers.ALL, 0, false), 1);
    Layout narrow = Layout.boundaryTags(model.prologue());
    assertThat(checker.check(narrow).get(0).message()).contains("needs withEightByteHeaders()");
    assertThat(checker.check(narrow.withEightByteHeaders())).isEmpty();
  }

  @Test
  void aDumpShowsNoFooterThatTheDesignLacks() {
    run(Design.of(8, Footers.FREE_ONLY, 2, false), GUESS);
    assertThat(new MmCheck(model.heap).dump(GUESS))
        .hasSameSizeAs(model.blocks())
        .allMatch(line -> line.contains(":f]") == line.contains("footer"));
  }

  private void start(Design design, int seed) {
    model = new ModelHeap(design, seed);
    checker = new MmCheck(model.heap);
  }

  /** Runs a correct heap, which must have no errors. */
  private List<Doubt> run(Design design, Layout layout) {
    start(design, 1);
    List<Doubt> doubts = new ArrayList<>();
    for (int op = 0; op <= 80; op++) {
      if (op > 0) {
        model.step();
      }
      Review review = checker.review(layout);
      assertThat(review.errors()).isEmpty();
      doubts.addAll(review.doubts());
    }
    return doubts;
  }

  private Block find(Predicate<Block> wanted) {
    return model.blocks().stream().filter(wanted).findFirst().orElseThrow();
  }

  private static Block after(List<Block> blocks, Block block) {
    return blocks.get(blocks.indexOf(block) + 1);
  }

  private void flip(int address, int mask) {
    model.heap.putInt(address, model.heap.getInt(address) ^ mask);
  }
}
