package malloclab.grader.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import malloclab.grader.testing.Checkout;
import malloclab.grader.testing.Run;

/** Plants bugs in one allocator, and keeps those that compile and make it fail. */
final class MutantSearch {
  /** Some kinds are often harmless. With one try each, they would be rare among the failures. */
  private static final int TRIES_OF_A_KIND = 3;

  /** The machine's speed drifts, so the correct allocator is timed again after this many bugs. */
  private static final int BUGS_PER_BASELINE = 3;

  private final Bench bench;
  private final TrialAllocator allocator;
  private final AllocatorText text;
  private final BugGenerator generator;
  private final List<Mutant> found = new ArrayList<>();
  private double correctSeconds;
  private int drawn;

  MutantSearch(Bench bench, TrialAllocator allocator, long seed) {
    this.bench = bench;
    this.allocator = allocator;
    text = new AllocatorText(allocator.source());
    generator = new BugGenerator(text, 31 * seed + allocator.name().hashCode());
  }

  List<Mutant> find(int count) {
    Deque<EditKind> kinds = new ArrayDeque<>();
    timeCorrectAllocator();
    while (found.size() < count && generator.hasMore()) {
      if (kinds.isEmpty()) {
        kinds.addAll(generator.round());
      }
      if (findOne(kinds.remove()) && found.size() % BUGS_PER_BASELINE == 0) {
        timeCorrectAllocator();
      }
    }
    Bench.say(
        "  %s/%s: %d of %d bugs compile and fail",
        allocator.half(), allocator.name(), found.size(), drawn);
    return found;
  }

  private void timeCorrectAllocator() {
    Measure correct = grade(allocator.source());
    if (correct.status() != 0) {
      throw new IllegalStateException(allocator.file() + " does not pass ./grade");
    }
    correctSeconds = correct.seconds();
  }

  private boolean findOne(EditKind kind) {
    for (int i = 0; i < TRIES_OF_A_KIND; i++) {
      Optional<Mutant> mutant = generator.draw(kind).flatMap(this::tryBug);
      if (mutant.isPresent()) {
        return found.add(mutant.get());
      }
    }
    return false;
  }

  private Optional<Mutant> tryBug(PlantedBug bug) {
    drawn++;
    String id = String.format(Locale.ROOT, "%s-%02d", allocator.name(), found.size() + 1);
    Measure timed = grade(bug.applyTo(text));
    JsonNode report = reportOf(id, timed);
    return timed.status() == 0 || report.at("/fault/kind").asText().equals("compile")
        ? Optional.empty()
        : Optional.of(new Mutant(id, allocator, bug, report, timed.seconds() - correctSeconds));
  }

  /** If the grader itself fails, that counts as a miss. Leaving it out would raise the shares. */
  private static JsonNode reportOf(String id, Measure run) {
    if (run.status() <= 1) {
      return Run.parse(run.out());
    }
    Bench.say("  %s: the grader exited with %d", id, run.status());
    return Run.parse("{}");
  }

  /** A new comment at the end avoids the cache of compiled programs, and moves no line. */
  private Measure grade(String source) {
    Path file = bench.work.resolve("suspects/" + allocator.name()).resolve(allocator.fileName());
    Checkout.write(file, source + "// " + System.nanoTime() + "\n");
    List<String> command = bench.grade(file, "--clock", "steps", "--json");
    command.addAll(allocator.flags());
    return Measure.attempt(command);
  }
}
