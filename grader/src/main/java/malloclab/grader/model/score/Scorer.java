package malloclab.grader.model.score;

import java.util.List;
import malloclab.grader.model.lab.Lab;
import malloclab.grader.model.lab.Setting;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Result;
import malloclab.grader.model.result.TraceResult;
import org.jspecify.annotations.Nullable;

/** Applies a lab's formula. */
public final class Scorer {
  private Scorer() {}

  /**
   * The lab's throughput thresholds are multiplied by {@code benchmarkKops}, which is 1 if none.
   */
  public static Score score(Result result, Lab lab, double benchmarkKops) {
    double correct = correctPoints(result, lab);
    if (result.fault() != null) {
      return Score.withoutFigures(correct, lab.maxIndex());
    }
    double util = util(result.traces());
    double kops = kops(result.traces(), lab);
    double utilPoints =
        lab.number(Setting.UTIL_POINTS)
            * clamp(util, lab.number(Setting.UTIL_MIN), lab.number(Setting.UTIL_MAX));
    double thruPoints =
        lab.number(Setting.THRU_POINTS)
            * clamp(
                kops / benchmarkKops, lab.number(Setting.KOPS_MIN), lab.number(Setting.KOPS_MAX));
    return utilPoints + thruPoints < lab.number(Setting.CUTOFF)
        ? new Score(util, kops, correct, 0, 0, lab.maxIndex(), true)
        : new Score(util, kops, correct, utilPoints, thruPoints, lab.maxIndex(), false);
  }

  /** An allocator that breaks a rule on one trace may have broken it unseen on the others. */
  private static double correctPoints(Result result, Lab lab) {
    boolean breaksRule = isRule(result.fault());
    for (TraceResult trace : result.traces()) {
      breaksRule |= isRule(trace.fault());
    }
    return breaksRule
        ? 0
        : lab.number(Setting.CORRECT_POINTS) * result.validTraces() / result.traces().size();
  }

  private static boolean isRule(@Nullable Fault fault) {
    return fault != null && fault.kind() == FaultKind.RULE;
  }

  /** What has to be said if no trace counts for one part, since all are then counted equally. */
  public static List<String> notes(List<TraceResult> traces) {
    boolean util = totalWeight(traces, true) == 0;
    boolean throughput = totalWeight(traces, false) == 0;
    String part =
        util && throughput ? "either part of the score" : util ? "utilisation" : "throughput";
    return util || throughput
        ? List.of("no trace has a weight for " + part + ", so all count equally for it")
        : List.of();
  }

  private static double util(List<TraceResult> traces) {
    boolean weighted = totalWeight(traces, true) > 0;
    double sum = 0;
    double weights = 0;
    for (TraceResult trace : traces) {
      double weight = weighted ? trace.weight().util() : 1;
      sum += weight * trace.util();
      weights += weight;
    }
    return sum / weights;
  }

  public static double kops(List<TraceResult> traces, Lab lab) {
    boolean weighted = totalWeight(traces, false) > 0;
    double weights = 0;
    double ops = 0;
    double secs = 0;
    double reciprocals = 0;
    double logarithms = 0;
    for (TraceResult trace : traces) {
      double weight = weighted ? trace.weight().throughput() : 1;
      weights += weight;
      ops += weight * trace.ops();
      secs += weight * trace.secs();
      reciprocals += weight / trace.kops();
      logarithms += weight * StrictMath.log(trace.kops());
    }
    return switch (lab.text(Setting.KOPS_MEAN)) {
      case "harmonic" -> weights / reciprocals;
      case "geometric" -> StrictMath.exp(logarithms / weights);
      default -> ops / secs / 1000;
    };
  }

  private static double totalWeight(List<TraceResult> traces, boolean util) {
    double total = 0;
    for (TraceResult trace : traces) {
      total += util ? trace.weight().util() : trace.weight().throughput();
    }
    return total;
  }

  private static double clamp(double value, double low, double high) {
    return Math.max(0, Math.min(1, (value - low) / (high - low)));
  }
}
