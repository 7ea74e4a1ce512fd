package malloclab.grader.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/** Draws one-line bugs for an allocator in Java or C. It never draws the same edit twice. */
final class BugGenerator {
  private final AllocatorText text;
  private final Random random;
  private final Map<EditKind, List<Site>> sites = new EnumMap<>(EditKind.class);
  private final Map<Integer, Integer> drawsByLine = new HashMap<>();

  /** A line, and its bugs of one kind that are not yet drawn. */
  private record Site(int line, List<PlantedBug> bugs) {}

  BugGenerator(AllocatorText text, long seed) {
    this.text = text;
    random = new Random(seed);
    for (EditKind kind : EditKind.values()) {
      List<Site> ofKind = new ArrayList<>();
      text.lines().forEach(line -> ofKind.add(new Site(line.number(), shuffled(bugs(kind, line)))));
      sites.put(kind, shuffled(ofKind));
    }
  }

  /** Every kind once, in a random order. */
  List<EditKind> round() {
    return shuffled(List.of(EditKind.values()));
  }

  /** Chooses among the lines with the fewest bugs so far, however many edits each line allows. */
  Optional<PlantedBug> draw(EditKind kind) {
    return sites.get(kind).stream()
        .filter(site -> !site.bugs().isEmpty())
        .min(Comparator.comparing(site -> drawsByLine.getOrDefault(site.line(), 0)))
        .map(this::takeFrom);
  }

  boolean hasMore() {
    return sites.values().stream().flatMap(List::stream).anyMatch(site -> !site.bugs().isEmpty());
  }

  private PlantedBug takeFrom(Site site) {
    PlantedBug bug = site.bugs().remove(0);
    drawsByLine.merge(site.line(), 1, Integer::sum);
    // Two kinds can make the same edit, such as 1 to 0 in a flag.
    for (List<Site> ofKind : sites.values()) {
      ofKind.forEach(other -> other.bugs().removeIf(same -> same.edits().equals(bug.edits())));
    }
    return bug;
  }

  private List<PlantedBug> bugs(EditKind kind, CodeLine line) {
    LineEdits edits = new LineEdits(text, line);
    return switch (kind) {
      case DELETED_STATEMENT -> new StatementEdits(text, line).deleted();
      case SWAPPED_STATEMENTS -> new StatementEdits(text, line).swappedWithNext();
      case OFF_BY_A_WORD -> bugs(kind, line, edits.offByAWord());
      case WRONG_CONSTANT -> bugs(kind, line, edits.wrongConstant());
      case WRONG_OPERATOR -> bugs(kind, line, edits.wrongOperator());
      case WRONG_COMPARISON -> bugs(kind, line, edits.wrongComparison());
      case NEGATED_CONDITION -> bugs(kind, line, edits.negatedCondition());
      case WRONG_VARIABLE -> bugs(kind, line, edits.wrongVariable());
      case SIBLING_ACCESSOR -> bugs(kind, line, edits.siblingAccessor());
      case SWAPPED_ARGUMENTS -> bugs(kind, line, edits.swappedArguments());
      case WRONG_FLAG -> bugs(kind, line, edits.wrongFlag());
    };
  }

  private static List<PlantedBug> bugs(EditKind kind, CodeLine line, List<String> bodies) {
    return bodies.stream()
        .distinct()
        .filter(body -> !body.equals(line.body()))
        .map(body -> Map.of(line.number(), line.head() + body))
        .map(edits -> new PlantedBug(kind, edits, List.of(line.number()), line.method()))
        .toList();
  }

  private <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }
}
