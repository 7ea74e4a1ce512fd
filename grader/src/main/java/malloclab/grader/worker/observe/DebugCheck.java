package malloclab.grader.worker.observe;

import java.util.List;
import malloclab.Layout;
import malloclab.MmAllocator;
import malloclab.checker.Finding;
import malloclab.checker.MmCheck;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultException;
import malloclab.grader.model.result.Region;
import malloclab.grader.model.submission.Hint;
import malloclab.grader.worker.replay.Observer;
import malloclab.grader.worker.replay.Replay;
import malloclab.grader.worker.runtime.LoadedProgram;
import org.jspecify.annotations.Nullable;

/** {@code --debug}: mm_check, and then the student's own {@code check()}, after every call. */
public final class DebugCheck implements Observer {
  private static final int MORE_FINDINGS_SHOWN = 2;
  private static final int EXTRA_FLAGS = 6;

  private @Nullable MmCheck checker;
  private Layout layout = Layout.undescribed();
  private boolean understood;
  private boolean footersSeen;
  private boolean footerless;

  @Override
  public void afterOp(Replay replay) {
    if (checker == null) {
      checker = new MmCheck(replay.memory());
    }
    MmCheck check = checker;
    List<Finding> findings = replay.inspect("layout()", allocator -> run(check, allocator));
    if (!findings.isEmpty() && showsFooterlessDesign(replay, findings.get(0))) {
      footerless = true;
      findings = replay.inspect("layout()", allocator -> run(check, allocator));
    }
    footersSeen |= replay.payloads().liveBytes() > 0;
    if (!findings.isEmpty()) {
      throw new FaultException(fault(replay, findings));
    }
    replay.inspect(
        replay.program().word(Hint.OWN_CHECKER),
        allocator -> {
          allocator.check();
          return true;
        });
  }

  /** Whether there was a heap to check, but never a layout to check it by. */
  boolean wasBlind() {
    return checker != null && !understood;
  }

  /**
   * A C file is graded unchanged, so its layout is rarely described. If the first allocated block
   * has no footer, and a header has the extra flag that such a design needs, that is the design and
   * not a bug.
   */
  private boolean showsFooterlessDesign(Replay replay, Finding finding) {
    if (footersSeen
        || finding.kind() != Finding.Kind.HEADER_FOOTER
        || !replay.program().language().conventions().infersLayout()) {
      return false;
    }
    int header = replay.memory().getInt(finding.words().get(0));
    int nextAddress = finding.words().get(1) + Integer.BYTES;
    int next = nextAddress < replay.memory().hi() - 2 ? replay.memory().getInt(nextAddress) : 0;
    return (header & 1) != 0 && ((header | next) & EXTRA_FLAGS) != 0;
  }

  private List<Finding> run(MmCheck check, MmAllocator allocator) {
    layout = Inspector.layoutOf(allocator);
    layout = footerless ? layout.withoutAllocatedFooters() : layout;
    understood |= check.understands(layout);
    return check.check(layout);
  }

  private Fault fault(Replay replay, List<Finding> findings) {
    Finding first = findings.get(0);
    String message = "after " + replay.call() + ", " + first.message();
    String help =
        isBadPrologueAddress(first)
            ? "The layout must give the address just after the prologue's header. That is the textbook's heap_listp."
            : advice(first.kind(), replay.program());
    Fault fault = Fault.foundByCheck(first.kind(), message).helping(help);
    for (int i = 1; i < Math.min(findings.size(), 1 + MORE_FINDINGS_SHOWN); i++) {
      fault = fault.noting("also, " + findings.get(i).message());
    }
    if (Inspector.isGuess(layout)) {
      fault =
          fault.noting(
              "the check assumed the textbook's layout, and yours may differ. "
                  + replay.program().word(Hint.DESCRIBE_LAYOUT));
    }
    return first.block() == MmAllocator.NULL
        ? fault
        : fault.marking(first.block(), 1, Region.Role.FOUND_BY_CHECK);
  }

  /** Whether the layout puts the prologue where none fits. No write to the heap can cause that. */
  public static boolean isBadPrologueAddress(Finding finding) {
    return finding.kind() == Finding.Kind.PROLOGUE && finding.block() == MmAllocator.NULL;
  }

  /** The hint for a finding. */
  public static String advice(Finding.Kind kind, LoadedProgram program) {
    return switch (kind) {
      case PROLOGUE ->
          "The prologue is an allocated block that never changes after init. Check that init writes it, that the layout gives the address just after its header, and that coalescing stops at it.";
      case EPILOGUE -> program.word(Hint.WRITE_EPILOGUE);
      case BLOCK_SIZE ->
          "A header holds the size of the whole block. Check what was written over this one.";
      case BLOCK_ALIGNMENT -> program.word(Hint.ALIGN_SIZES);
      case HEADER_FOOTER ->
          "A block's header and footer must be equal. They can differ if the size is not aligned or includes the allocated bit, if the footer is not at payload + size - 8, or if another write changes one of them.";
      case UNCOALESCED ->
          "Coalesce with the previous and the next block after a free, after a split, and after you extend the heap.";
      case FREE_LIST ->
          "Remove a block from its free list before you coalesce or allocate it. After a split, add the remainder to a free list. Set every list head in init, and every link of a block that you add.";
    };
  }
}
