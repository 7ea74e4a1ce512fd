package malloclab.grader.bench;

import static malloclab.grader.bench.Bench.say;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import malloclab.grader.model.lab.Preset;
import malloclab.grader.model.score.Score;
import malloclab.grader.testing.CSource;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Grading;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Wording;

/** How well steps predict time, and how little they depend on the way that a policy is written. */
record StepsClock(Bench bench) {
  private static final List<String> REFERENCES =
      List.of(
          "implicit",
          "implicit:fit=next",
          "implicit:fit=best",
          "explicit",
          "explicit:fit=best",
          "seglist",
          "seglist:threshold=off",
          "staff",
          "linked");

  private static final int RUNS = 3;

  /** Both are for each operation. */
  private record Cost(double steps, double nanos) {
    double ratio() {
      return nanos / steps;
    }
  }

  void run() {
    compareWordings();
    timeRuns();
    List<Cost> costs = new ArrayList<>();
    REFERENCES.forEach(name -> measure(name, bench.grade(name, "--json")).ifPresent(costs::add));
    for (Path folder : solutions()) {
      String bytes = "c.pointer_bytes=" + (folder.toString().endsWith("-64") ? 8 : 4);
      measure(folder.getFileName().toString(), bench.grade(folder, "--set", bytes, "--json"))
          .ifPresent(costs::add);
    }
    DoubleSummaryStatistics ratios = costs.stream().mapToDouble(Cost::ratio).summaryStatistics();
    say(
        "rank correlation of %d allocators: %.3f (target: at least 0.9)",
        costs.size(), rankCorrelation(costs));
    say(
        "within a factor of 2: %d (target: nine in ten); a step takes %.2f to %.2f ns",
        costs.stream().filter(cost -> cost.ratio() >= 0.5 && cost.ratio() <= 2).count(),
        ratios.getMin(),
        ratios.getMax());
    measure("tiny, in its own lab", Run.command("tiny", "--lab", "arena", "--json"));
  }

  private void compareWordings() {
    for (Wording wording : Wording.values()) {
      describe(wording.toString(), Grading.of(wording.source()));
    }
    for (int bytes : List.of(4, 8)) {
      describe(
          "C, " + bytes + "-byte pointers",
          CSource.lists().grading().set("c.pointer_bytes=" + bytes));
    }
    say("(target: within 3 points in Java, and within 15%% of the steps in C)");
  }

  private void timeRuns() {
    Path older =
        Checkout.write(bench.work.resolve("format1.toml"), "format = 1\npreset = \"fair\"\n");
    for (String name : List.of("seglist", "explicit", "implicit")) {
      Bench.compare(
          name + " in format 2, and in format 1",
          "s",
          () -> seconds(name, "--lab", "fair"),
          () -> seconds(name, "--lab", older),
          "at most 1.15x");
      say("%-44s %.1f s", name + " with a seed", seconds(name, "--lab", "fair", "--seed", 1));
    }
  }

  private double seconds(Object... arguments) {
    return Measure.time(bench.grade(arguments)).seconds();
  }

  private void describe(String label, Grading grading) {
    Score score = bench.onItsTraces(grading).under(Preset.FAIR).run().grade().score();
    say("%-22s %7.1f steps an operation, index %.2f", label, 1e6 / score.kops(), score.index());
  }

  private static List<Path> solutions() {
    String parent = Bench.setting("SOLUTIONS", "");
    File[] folders = parent.isEmpty() ? null : new File(parent).listFiles(File::isDirectory);
    return folders == null ? List.of() : Stream.of(folders).map(File::toPath).sorted().toList();
  }

  /** Empty if the allocator fails. */
  private static Optional<Cost> measure(String label, List<String> command) {
    List<Double> nanos = new ArrayList<>();
    double steps = 0;
    for (int run = 0; run < RUNS; run++) {
      Measure measure = Measure.attempt(command);
      if (measure.status() != 0) {
        say("%-22s fails, and is left out", label);
        return Optional.empty();
      }
      JsonNode traces = Run.parse(measure.out()).get("traces");
      nanos.add(1e9 * sum(traces, "secs") / sum(traces, "ops"));
      steps = sum(traces, "steps") / sum(traces, "ops");
    }
    Cost cost = new Cost(steps, Bench.median(nanos));
    say("%-22s %7.1f steps an operation, %.2f ns a step", label, steps, cost.ratio());
    return Optional.of(cost);
  }

  private static double sum(JsonNode traces, String field) {
    return traces.findValues(field).stream().mapToDouble(JsonNode::asDouble).sum();
  }

  /** Spearman's. */
  private static double rankCorrelation(List<Cost> costs) {
    double squares = 0;
    for (Cost cost : costs) {
      long bySteps = costs.stream().filter(other -> other.steps < cost.steps).count();
      long byTime = costs.stream().filter(other -> other.nanos < cost.nanos).count();
      squares += Math.pow(bySteps - byTime, 2);
    }
    double count = costs.size();
    return 1 - 6 * squares / (count * (count * count - 1));
  }
}
