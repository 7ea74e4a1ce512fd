package malloclab.grader.bench;

import static malloclab.grader.bench.Bench.say;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import malloclab.grader.support.Run;
import malloclab.grader.support.Source;

/** The figures that marks rest on: the steps clock, utilisation, and the fragmentation study. */
record Marks(Bench bench) {
  private static final int SEEDS = 10;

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

  void fragmentation() {
    for (String allocator : List.of("linked:header=32,fit=first", "linked:header=32,fit=best")) {
      Measure run = Measure.watch(Run.command(allocator, "--lab", "fragmentation", "--json"));
      say(
          "%s: %.0f s in all, %.0f MB (target: under 1000)",
          allocator, run.seconds(), run.peakMegabytes());
      for (JsonNode trace : Run.parse(run.out()).get("traces")) {
        JsonNode stats = trace.get("stats");
        say(
            "  %-16s heap %10d, free %9d, fragmentation %.6f, %.3f s",
            trace.get("name").asText(),
            stats.get("heapBytes").asInt(),
            stats.get("freeBytes").asInt(),
            stats.get("fragmentation").asDouble(),
            stats.get("secs").asDouble());
      }
    }
  }
}
