package malloclab.grader.report;

import static malloclab.grader.support.Text.safe;

import java.util.ArrayList;
import java.util.List;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.Fault.Place;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Frame;
import malloclab.grader.model.result.Observations;
import malloclab.grader.model.result.TraceResult;
import malloclab.grader.model.score.Grade;
import malloclab.grader.support.Text;

/** A run's faults as text. The first is given in full, since the rest usually share its cause. */
public final class FaultReport {
  private static final String INDENT = "       ";
  private static final int CALLERS_SHOWN = 6;
  private static final int SHORT_TRACE = 12;

  private final Grade grade;
  private final Style style;
  private final StringBuilder out = new StringBuilder();

  private FaultReport(Grade grade, Style style) {
    this.grade = grade;
    this.style = style;
  }

  /** Empty for a valid run. */
  public static String render(Grade grade, Style style) {
    Fault first = grade.result().fault();
    return first == null ? "" : new FaultReport(grade, style).describe(first).others(first);
  }

  /** One trace's fault on its own. */
  public static String render(Grade grade, Fault fault) {
    return new FaultReport(grade, Style.FEEDBACK).describe(fault).out.toString();
  }

  private FaultReport describe(Fault fault) {
    out.append(style.red("error[" + fault.label() + "]"));
    out.append(style.bold(": " + safe(fault.message()))).append('\n');
    Place at = fault.at();
    int width = Math.max(at == null ? 0 : at.toString().length(), top(fault).length()) + 3;
    if (at != null) {
      String operation = at.op() == 0 ? "" : at.operation() + "   (operation " + at.op() + ")";
      line("at   ", Text.left(at.toString(), width) + operation);
    }
    stack(fault.stack(), width);
    fault.notes().forEach(note -> line("note: ", note));
    if (!fault.picture().isEmpty()) {
      out.append('\n');
      fault.picture().forEach(row -> out.append(INDENT).append(row).append('\n'));
    }
    if (!fault.help().isEmpty()) {
      line("help: ", fault.help());
    }
    String next = at == null ? "" : next(fault, at);
    if (!next.isEmpty()) {
      line("next: ", next);
    }
    return this;
  }

  private void stack(List<Frame> stack, int width) {
    if (stack.isEmpty()) {
      return;
    }
    String source = grade.submission().sourceAt(stack.get(0)).orElse("");
    line("in   ", Text.left(stack.get(0).withFunction(), width) + Text.shorten(source, 160));
    for (Frame caller : stack.subList(1, Math.min(stack.size(), 1 + CALLERS_SHOWN))) {
      out.append(INDENT).append("called from ").append(safe(caller.withFunction())).append('\n');
    }
  }

  /** A command that shows more than this report does, or empty if there is none. */
  private String next(Fault fault, Place at) {
    int index = indexOf(fault);
    boolean alone = !fault.needsEarlierTraces();
    StringBuilder command = new StringBuilder(style.command());
    for (int i = alone ? index : 0; i <= index; i++) {
      // Feedback is read on another machine, where the handout knows each trace by its name.
      String path =
          style == Style.FEEDBACK
              ? grade.suite().traces().get(i).name()
              : grade.suite().paths().get(i);
      command.append(" -f ").append(Text.shellWord(path));
    }
    String onTrace = command.toString();
    if (!style.shrunkTo().isEmpty()) {
      return style.command() + " -f " + Text.shellWord(style.shrunkTo()) + " --html heap.html";
    }
    if (alone && (at.op() == 0 || fault.kind() == FaultKind.RULE)) {
      return "";
    }
    if (!alone || fault.kind() == FaultKind.TIMEOUT || fault.kind() == FaultKind.UNREPEATABLE) {
      return onTrace;
    }
    if (at.op() > SHORT_TRACE) {
      return onTrace + " --shrink small.rep";
    }
    // Before the first operation, there may be no blocks to list.
    Observations shown = grade.result().traces().get(index).observations();
    if (at.op() > 1 && shown.dump() == null) {
      return onTrace + " --dump --at " + (at.op() - 1);
    }
    return shown.timeline() == null ? onTrace + " --html heap.html" : "";
  }

  private int indexOf(Fault fault) {
    List<TraceResult> traces = grade.result().traces();
    for (int i = 0; i < traces.size(); i++) {
      if (traces.get(i).fault() == fault) {
        return i;
      }
    }
    return 0;
  }

  private String others(Fault first) {
    List<String> failed = new ArrayList<>();
    int notRun = 0;
    for (TraceResult trace : grade.result().traces()) {
      Fault fault = trace.fault();
      if (fault != null && fault != first && fault.at() == null) {
        notRun++;
      } else if (fault != null && fault != first) {
        failed.add(trace.name() + (fault.isSameKindAs(first) ? "" : " (" + fault.label() + ")"));
      }
    }
    if (!failed.isEmpty()) {
      line(
          "also: ",
          Text.count(failed.size(), "more trace")
              + " failed, probably for the same reason: "
              + String.join(", ", failed));
    }
    if (notRun > 0) {
      line("also: ", Text.count(notRun, "trace") + " did not run");
    }
    return out.append('\n').toString();
  }

  private static String top(Fault fault) {
    return fault.stack().isEmpty() ? "" : fault.stack().get(0).withFunction();
  }

  private void line(String label, String text) {
    out.append("  ").append(style.blue(label)).append(safe(text).stripTrailing()).append('\n');
  }
}
