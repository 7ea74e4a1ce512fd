package malloclab.grader.bench;

import static malloclab.grader.bench.Bench.say;
import static malloclab.grader.bench.Bench.setting;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import malloclab.grader.testing.Checkout;

/** How often the suspect lines of a report include the line of a planted bug. */
record SuspectTrial(Bench bench) {
  void run() {
    long seed = Long.parseLong(setting("SEED", "1"));
    int bugs = Integer.parseInt(setting("BUGS", "12"));
    List<Mutant> mutants = new ArrayList<>();
    for (String half : halves()) {
      for (TrialAllocator allocator : TrialAllocator.in(half)) {
        mutants.addAll(new MutantSearch(bench, allocator, seed).find(bugs));
        keep(mutants);
      }
    }
    for (String half : halves()) {
      List<Mutant> ofHalf = only(mutants, mutant -> mutant.allocator().half().equals(half));
      summarise("Java, " + half, only(ofHalf, mutant -> !mutant.allocator().isC()), 70);
      summarise("C, " + half, only(ofHalf, mutant -> mutant.allocator().isC()), 55);
    }
  }

  private static List<String> halves() {
    String half = setting("HALF", "both");
    return switch (half) {
      case "tuned", "untuned" -> List.of(half);
      case "both" -> List.of("tuned", "untuned");
      default -> throw new IllegalArgumentException("HALF must be tuned, untuned or both");
    };
  }

  /** Called after each allocator, so that a run that is stopped still leaves a list. */
  private static void keep(List<Mutant> mutants) {
    String keep = setting("KEEP", "");
    if (!keep.isEmpty()) {
      Path folder = Path.of(keep).toAbsolutePath();
      Checkout.write(
          folder.resolve("list.tsv"),
          mutants.stream()
              .map(mutant -> mutant.keepIn(folder) + "\n")
              .collect(Collectors.joining()));
    }
  }

  private static void summarise(String group, List<Mutant> mutants, int lineTarget) {
    say("%s: %d failing bugs", group, mutants.size());
    if (mutants.isEmpty()) {
      return;
    }
    share("the line is a suspect", mutants, Mutant::lineIsNamed, lineTarget);
    say("  %-32s %.0f%%", "the line is the first suspect", percent(mutants, Mutant::lineIsFirst));
    share("the method is a suspect", mutants, Mutant::methodIsNamed, 85);
    say("  %-32s %d (target: 0)", "reports with no line", only(mutants, Mutant::hasNoLine).size());
    say("  %-32s %d", "reports with a hint", only(mutants, m -> !m.hint().isEmpty()).size());
    List<Double> extra = mutants.stream().map(Mutant::extraSeconds).toList();
    say(
        "  %-32s median %.1f s, maximum %.1f s (target: at most 2 and 5)",
        "extra time", Bench.median(extra), Collections.max(extra));
  }

  private static void share(String what, List<Mutant> mutants, Predicate<Mutant> hit, int target) {
    say("  %-32s %.0f%% (target: at least %d%%)", what, percent(mutants, hit), target);
  }

  private static double percent(List<Mutant> mutants, Predicate<Mutant> hit) {
    return 100.0 * only(mutants, hit).size() / mutants.size();
  }

  private static List<Mutant> only(List<Mutant> mutants, Predicate<Mutant> wanted) {
    return mutants.stream().filter(wanted).toList();
  }
}
