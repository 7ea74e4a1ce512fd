package malloclab.grader.bench;

import static malloclab.grader.bench.Bench.say;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Source;

/** The figures that marks rest on: the steps clock, utilisation, and the fragmentation study. */
record Marks(Bench bench) {
  private static final int SEEDS = 10;
  private static final Map<String, String> LARGE_RANGE =
      new TreeMap<>(
          Map.of(
              "header=32,fit=first", "359601792 / 33528608 / 0.093238",
              "header=32,fit=best", "340317568 / 14230272 / 0.041815",
              "header=40,fit=first", "359826504 / 33673680 / 0.093583",
              "header=40,fit=best", "340143136 / 13966608 / 0.041061"));

  void stepsAgainstTime() {
    for (String allocator :
        List.of("implicit", "implicit:fit=next", "explicit", "seglist", "staff", "linked")) {
      predict(allocator, bench.grade(allocator, "--json"));
    }
    predict("tiny, in its own lab", Run.command("tiny", "--lab", "arena", "--json"));
  }

  private static void predict(String label, List<String> command) {
    List<Double> seconds = new ArrayList<>();
    double steps = 0;
    double ops = 0;
    for (int run = 0; run < 3; run++) {
      JsonNode traces = Run.parse(Measure.time(command).out()).get("traces");
      seconds.add(sum(traces, "secs"));
      steps = sum(traces, "steps");
      ops = sum(traces, "ops");
    }
    say(
        "%-22s %7.1f steps an operation, %.2f ns a step (target: 0.5 to 2)",
        label, steps / ops, Bench.median(seconds) * 1e9 / steps);
  }

  private static double sum(JsonNode traces, String field) {
    return traces.findValues(field).stream().mapToDouble(JsonNode::asDouble).sum();
  }

  void utilisation() {
    List<Object> allocators =
        new ArrayList<>(
            List.of("implicit", "explicit", "seglist:threshold=off", "seglist", "staff"));
    allocators.add(Source.textbook().saveIn(bench.work.resolve("honest")));
    allocators.add(
        Source.textbook()
            .with(
                "if (size == 0) return NULL;",
                "if (size == 0) return NULL; if (size == 448) size = 512; if (size == 112) size = 128;")
            .saveIn(bench.work.resolve("tuned-to-448-and-112")));
    for (Object allocator : allocators) {
      DoubleSummaryStatistics seeded =
          IntStream.rangeClosed(1, SEEDS)
              .mapToDouble(seed -> util(allocator, Integer.toString(seed)))
              .summaryStatistics();
      say(
          "%-30s %.2f%%; seeds 1 to %d: mean %.2f, from %.2f to %.2f",
          allocator.toString().replace(bench.work + "/", ""),
          util(allocator, "none"),
          SEEDS,
          seeded.getAverage(),
          seeded.getMin(),
          seeded.getMax());
    }
  }

  private double util(Object allocator, String seed) {
    return 100 * bench.result(allocator, "--clock", "steps", "--seed", seed).get("util").asDouble();
  }

  /** Timed with 32-byte headers. The course's large-range figures are checked for both sizes. */
  void fragmentation() {
    LARGE_RANGE.forEach(
        (options, expected) -> {
          String clock = options.contains("32") ? "wall" : "steps";
          Measure run =
              Measure.watch(
                  Run.command(
                      "linked:" + options, "--lab", "fragmentation", "--json", "--clock", clock));
          say(
              "linked:%s, %s clock: %.0f s in all, %.0f MB (target: under 1000)",
              options, clock, run.seconds(), run.peakMegabytes());
          String figures = "";
          for (JsonNode trace : Run.parse(run.out()).get("traces")) {
            JsonNode stats = trace.get("stats");
            figures =
                stats.get("heapBytes")
                    + " / "
                    + stats.get("freeBytes")
                    + " / "
                    + stats.get("fragmentation");
            say(
                "  %-16s heap / free / fragmentation %s, %.3f s",
                trace.get("name").asText(), figures, stats.get("secs").asDouble());
          }
          if (!figures.equals(expected)) {
            throw new IllegalStateException("large-range should give " + expected);
          }
        });
  }
}
