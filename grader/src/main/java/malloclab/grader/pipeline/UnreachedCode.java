package malloclab.grader.pipeline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Result;
import malloclab.grader.model.result.TraceResult;
import malloclab.grader.model.result.Warning;
import malloclab.grader.model.result.WarningKind;
import malloclab.grader.model.submission.Program;
import malloclab.grader.support.Text;
import org.jspecify.annotations.Nullable;

/** Warns of the code that would have broken a rule, had it been reached. */
final class UnreachedCode {
  private static final int MOST_WARNINGS = 10;

  private UnreachedCode() {}

  /** One for each line, leaving out the lines that are faults. */
  static List<Warning> warnings(Program program, Result result) {
    Set<String> covered = new HashSet<>();
    cover(result.fault(), covered);
    for (TraceResult trace : result.traces()) {
      cover(trace.fault(), covered);
    }
    List<Warning> warnings = new ArrayList<>();
    for (Fault fault : program.forbidden()) {
      if (covered.add(fault.message()) && covered.add(fault.stack().get(0).toString())) {
        warnings.add(
            new Warning(
                WarningKind.FORBIDDEN_CODE,
                fault.message() + ". The mark does not depend on that code, so this is not a fault",
                fault.stack()));
      }
    }
    if (warnings.size() > MOST_WARNINGS) {
      String more =
          "code that is not allowed, and was not reached, is on "
              + Text.count(warnings.size() - MOST_WARNINGS, "more line");
      warnings.subList(MOST_WARNINGS, warnings.size()).clear();
      warnings.add(Warning.of(WarningKind.FORBIDDEN_CODE, more));
    }
    return warnings;
  }

  private static void cover(@Nullable Fault fault, Set<String> covered) {
    if (fault != null && fault.kind() == FaultKind.RULE && !fault.stack().isEmpty()) {
      covered.add(fault.message());
      covered.add(fault.stack().get(0).toString());
    }
  }
}
