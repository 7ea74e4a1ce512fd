package malloclab.grader.course.handout;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Observations;
import malloclab.grader.model.result.TraceResult;
import malloclab.grader.model.score.Score;
import malloclab.grader.model.trace.Weight;
import org.junit.jupiter.api.Test;

class AutograderReportTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final TraceResult VALID =
      new TraceResult("a.rep", Weight.FULL, 1000, 50, 100, 0, 1, 1000, null, Observations.NONE);

  @Test
  void bothSitesGetTheIndexOnceWhateverTheFeedbackHolds() throws IOException {
    AutograderReport report =
        new AutograderReport(
            "{\"scores\": {\"Autograded Score\": 100}}\n",
            new Score(0.5, 321.0, 1, 30, 20.256, 110, false),
            List.of(VALID));
    JsonNode gradescope = JSON.readTree(report.gradescope());
    assertThat(gradescope.get("score").doubleValue()).isEqualTo(51.26);
    assertThat(gradescope.get("tests").findValuesAsText("score")).containsExactly("51.26");
    assertThat(gradescope.at("/tests/0/max_score").doubleValue()).isEqualTo(110);
    assertThat(gradescope.get("output").textValue()).isEqualTo(report.feedback());
    assertThat(lastLine(report).at("/scores/Autograded Score").doubleValue()).isEqualTo(51.26);
    assertThat(lastLine(report).get("scoreboard"))
        .map(JsonNode::doubleValue)
        .containsExactly(51.26, 50.0, 321.0);
  }

  @Test
  void aFaultFailsItsOwnTraceAndTheIndex() throws IOException {
    AutograderReport report =
        new AutograderReport(
            "",
            Score.withoutFigures(5, 110),
            List.of(VALID, VALID.failing(Fault.of(FaultKind.OVERLAP, ""))));
    assertThat(JSON.readTree(report.gradescope()).findValuesAsText("status"))
        .containsExactly("failed", "passed", "failed");
    assertThat(lastLine(report).get("scoreboard"))
        .map(JsonNode::doubleValue)
        .containsExactly(5.0, 0.0, 0.0);
  }

  @Test
  void workThatWasNotGradedStillGetsAResult() throws IOException {
    for (AutograderReport report :
        List.of(AutograderReport.ungraded("empty", 100), AutograderReport.outOfTime(9, 100))) {
      assertThat(JSON.readTree(report.gradescope()).get("score").asText()).isEqualTo("0.0");
      assertThat(lastLine(report).get("scoreboard"))
          .map(JsonNode::doubleValue)
          .containsExactly(0.0, 0.0, 0.0);
    }
  }

  private static JsonNode lastLine(AutograderReport report) throws IOException {
    return JSON.readTree(report.autolab().lines().reduce((earlier, later) -> later).orElseThrow());
  }
}
