package malloclab.grader.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import malloclab.grader.model.score.Grade;
import malloclab.grader.report.JsonReport;
import malloclab.grader.report.Style;
import malloclab.grader.report.TextReport;

/** The end of a {@link Grading}, and its reports. */
public record Verdict(Grade grade) {
  /** Asserts that the allocator passed. */
  public Verdict valid() {
    assertThat(grade.result().fault()).isNull();
    return this;
  }

  /** Asserts that the allocator failed. */
  public Verdict failed() {
    assertThat(grade.valid()).as("whether the allocator passed").isFalse();
    return this;
  }

  /** The fault as JSON. It must be of this kind, and leave no points. */
  public JsonNode fault(String kind) {
    return Run.faultIn(failed().json(), kind);
  }

  public JsonNode json() {
    return Run.parse(JsonReport.of(grade).toString());
  }

  public String text() {
    return text("./grade");
  }

  /** The commands that the report suggests start with {@code command}. */
  public String text(String command) {
    return TextReport.render(grade, List.of(), new Style(false, command, false, ""));
  }

  /** As with {@code -g}. */
  public String autograderText() {
    return TextReport.render(grade, List.of(), new Style(false, "./grade", true, ""));
  }
}
