package malloclab.grader.worker.state;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import malloclab.grader.model.lab.Conditions;
import malloclab.grader.model.lab.Setting;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultException;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.submission.Global;
import malloclab.grader.model.submission.Global.Storage;
import malloclab.grader.worker.runtime.c.CMemory;

/**
 * Measures a C program's globals. A variable counts in full once it is written. One that is never
 * written is a table, and was counted with the constants when it was compiled.
 */
final class CStateCheck implements StateCheck {
  private static final String USE_THE_HEAP =
      "Keep this data in the heap. Get room for it with mem_sbrk in mm_init, and keep only a pointer to it in a global.";
  private static final int GLOBALS_LISTED = 48;

  private final CMemory memory;
  private final Conditions conditions;
  private final BitSet counted = new BitSet();
  private final BitSet checkers = new BitSet();

  CStateCheck(CMemory memory, Conditions conditions) {
    this.memory = memory;
    this.conditions = conditions;
  }

  @Override
  public void check() {
    List<Global> state = new ArrayList<>();
    long total = 0;
    for (int i = 0; i < memory.globals().size(); i++) {
      Global global = memory.globals().get(i);
      if (global.storage() == Storage.FIELD || memory.isWritten(i) && !checkers.get(i)) {
        counted.set(i);
        checkArraysAreAllowed(global);
        state.add(global);
        total += global.bytes();
      }
    }
    if (total > conditions.stateBytes()) {
      throw new FaultException(overBudget(state, total));
    }
  }

  @Override
  public void excuseChecker() {
    for (int i = 0; i < memory.globals().size(); i++) {
      if (memory.isWritten(i) && !counted.get(i)) {
        checkers.set(i);
      }
    }
  }

  private void checkArraysAreAllowed(Global global) {
    if (global.isArray() && !conditions.arrays()) {
      String message =
          "the allocator writes to the global array "
              + global.name()
              + ", and this lab does not allow that ("
              + Setting.ARRAYS.key()
              + ")";
      throw new FaultException(
          Fault.of(FaultKind.RULE, message).blaming(List.of(global.place())).helping(USE_THE_HEAP));
    }
  }

  private Fault overBudget(List<Global> state, long total) {
    state.sort(Comparator.comparingInt(global -> -global.bytes()));
    List<String> listed =
        state.stream()
            .limit(GLOBALS_LISTED)
            .map(global -> global.name() + " (" + global.bytes() + ")")
            .toList();
    String more =
        state.size() > listed.size() ? " and " + (state.size() - listed.size()) + " more" : "";
    return Fault.of(
            FaultKind.RULE,
            "the allocator keeps "
                + total
                + " bytes of state in globals; the limit is "
                + conditions.stateBytes()
                + " ("
                + Setting.STATE_BYTES.key()
                + "), and the largest global is "
                + state.get(0).name())
        .blaming(List.of(state.get(0).place()))
        .noting("counted, in bytes: " + String.join(", ", listed) + more)
        .helping(USE_THE_HEAP);
  }
}
