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

  private @Nullable MmCheck checker;
  private Layout layout = Layout.undescribed();
  private boolean understood;

  @Override
  public void afterOp(Replay replay) {
    if (checker == null) {
      checker = new MmCheck(replay.memory());
    }
    MmCheck check = checker;
    List<Finding> findings = replay.inspect("layout()", allocator -> run(check, allocator));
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

  private List<Finding> run(MmCheck check, MmAllocator allocator) {
    layout = Inspector.layoutOf(allocator);
    understood |= check.understands(layout);
    return check.check(layout);
  }

  private Fault fault(Replay replay, List<Finding> findings) {
    Finding first = findings.get(0);
    String message = "after " + replay.call() + ", " + first.message();
    Fault fault =
        Fault.foundByCheck(first.kind(), message).helping(advice(first.kind(), replay.program()));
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

  /** The hint for a finding. */
  public static String advice(Finding.Kind kind, LoadedProgram program) {
    return switch (kind) {
      case PROLOGUE ->
          "Do not write to the prologue after init. Coalescing must stop at the prologue.";
      case EPILOGUE -> program.word(Hint.WRITE_EPILOGUE);
      case BLOCK_SIZE ->
          "A header holds the size of the whole block. Check what was written over this one.";
      case BLOCK_ALIGNMENT -> program.word(Hint.ALIGN_SIZES);
      case HEADER_FOOTER -> "The footer is at payload + size - 8. Check which size you used.";
      case UNCOALESCED ->
          "Coalesce with the previous and the next block after a free, after a split, and after you extend the heap.";
      case FREE_LIST ->
          "Remove a block from its free list before you coalesce or allocate it. After a split, add the remainder to a free list.";
    };
  }
}
