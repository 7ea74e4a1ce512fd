package malloclab.grader.bench;

import static malloclab.grader.bench.Bench.say;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import malloclab.grader.model.lab.Preset;
import malloclab.grader.model.score.Score;
import malloclab.grader.testing.Grading;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Source;

/** The figures that marks rest on: utilisation, seeds, and the fragmentation study. */
record Marks(Bench bench) {
  private static final int SEEDS = Integer.parseInt(Bench.setting("SEEDS", "16"));
  private static final Map<String, String> LARGE_RANGE =
      new TreeMap<>(
          Map.of(
              "header=32,fit=first", "359601792 / 33528608 / 0.093238",
              "header=32,fit=best", "340317568 / 14230272 / 0.041815",
              "header=40,fit=first", "359826504 / 33673680 / 0.093583",
              "header=40,fit=best", "340143136 / 13966608 / 0.041061"));

  void utilisation() {
    List<Object> allocators =
        new ArrayList<>(
            List.of("implicit", "explicit", "linked", "seglist:threshold=off", "seglist", "staff"));
    allocators.add(Source.textbook().saveIn(bench.work.resolve("honest")));
    allocators.add(
        Source.textbook()
            .with(
                "if (size == 0) return NULL;",
                "if (size == 0) return NULL; if (size == 448) size = 512; if (size == 112) size = 128;")
            .saveIn(bench.work.resolve("tuned-to-448-and-112")));
    for (Object allocator : allocators) {
      Score plain = fair(allocator, "none");
      List<Score> seeded =
          IntStream.rangeClosed(1, SEEDS)
              .mapToObj(seed -> fair(allocator, Integer.toString(seed)))
              .toList();
      DoubleSummaryStatistics index = seeded.stream().mapToDouble(Score::index).summaryStatistics();
      say(
          "%-30s util %.2f%%, %.1f for throughput, index %.1f; seeds 1 to %d: util %.2f%%, index %.1f to %.1f (target: within 5)",
          allocator.toString().replace(bench.work + "/", ""),
          100 * plain.util(),
          plain.thruPoints(),
          plain.index(),
          SEEDS,
          100 * seeded.stream().mapToDouble(Score::util).average().orElseThrow(),
          index.getMin(),
          index.getMax());
    }
  }

  private Score fair(Object allocator, String seed) {
    Grading grading =
        allocator instanceof Path file ? Grading.of(file) : Grading.of(allocator.toString());
    return bench.onItsTraces(grading).under(Preset.FAIR).set("seed=" + seed).run().grade().score();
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
