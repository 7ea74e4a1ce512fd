package malloclab.grader.report.page;

import static malloclab.grader.support.Text.fixed;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import malloclab.ArrayHeap;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.TraceResult;
import malloclab.grader.model.result.Warning;
import malloclab.grader.model.score.Grade;
import malloclab.grader.report.ContractReport;
import malloclab.grader.report.FaultReport;
import malloclab.grader.report.Json;
import malloclab.grader.report.Style;
import malloclab.grader.report.TextReport;

/** {@code --html}: the score, and a map of the heap at any operation. */
public final class ViewerPage {
  private static final String NONE = "-";

  private ViewerPage() {}

  public static String render(Grade grade) {
    List<Map<String, Object>> rows = new ArrayList<>();
    List<Json> traces = new ArrayList<>();
    for (TraceResult trace : grade.result().traces()) {
      rows.add(row(rows.size(), trace));
      traces.add(data(grade, trace));
    }
    Map<String, Object> values =
        Map.of(
            "verdict",
            TextReport.verdict(grade),
            "valid",
            grade.valid(),
            "notes",
            grade.notes(),
            "warnings",
            grade.warnings().stream().map(Warning::inOneLine).toList(),
            "refusal",
            faultOfNoRow(grade),
            "printed",
            grade.result().printed(),
            "rows",
            rows,
            "util",
            grade.score().util() == null ? NONE : fixed(100 * grade.score().util(), 1) + "%",
            "kops",
            grade.score().kops() == null ? NONE : fixed(grade.score().kops(), 0));
    Json data = new Json().put("base", ArrayHeap.BASE).put("traces", traces);
    return Page.render(
        "viewer",
        grade.submission().name(),
        grade.suite(),
        values,
        data,
        List.of("timeline.js", "heapmap.js", "viewer.js"));
  }

  private static String faultOfNoRow(Grade grade) {
    if (grade.result().failsOnlyTheContract()) {
      return ContractReport.fault(grade, Style.FEEDBACK);
    }
    Fault fault = grade.result().fault();
    return fault == null || fault.at() != null ? "" : FaultReport.render(grade, fault);
  }

  private static Map<String, Object> row(int index, TraceResult trace) {
    Fault fault = trace.fault();
    return Map.of(
        "index",
        index,
        "name",
        trace.name(),
        "failed",
        fault != null,
        "status",
        fault == null ? "yes" : fault.label(),
        "util",
        trace.valid() ? fixed(100 * trace.util(), 1) + "%" : NONE,
        "ops",
        trace.ops(),
        "kops",
        trace.isTimed() ? fixed(trace.kops(), 0) : NONE);
  }

  private static Json data(Grade grade, TraceResult trace) {
    byte[] timeline = trace.observations().timeline();
    Fault fault = trace.fault();
    Json json =
        new Json()
            .put("name", trace.name())
            .put("ops", trace.ops())
            .put(
                "timeline", timeline == null ? null : Base64.getEncoder().encodeToString(timeline));
    if (fault == null || fault.at() == null) {
      return json;
    }
    List<Json> regions =
        fault.regions().stream()
            .map(
                mark ->
                    new Json()
                        .put("start", (long) mark.address() - ArrayHeap.BASE)
                        .put("size", mark.bytes())
                        .put("label", mark.role().label()))
            .toList();
    return json.put(
        "fault",
        new Json()
            .put("op", fault.op())
            .put("report", FaultReport.render(grade, fault))
            .put("marks", regions));
  }
}
