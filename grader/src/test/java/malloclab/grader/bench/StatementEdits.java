package malloclab.grader.bench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The bugs that delete or move a whole statement. */
record StatementEdits(AllocatorText text, CodeLine line) {
  List<PlantedBug> deleted() {
    if (!isStatement(line) || !Variables.declaredIn(line.body()).isEmpty() || isFinalReturn()) {
      return List.of();
    }
    // A report cannot name a line that is gone, so its neighbours in the method count too.
    List<CodeLine> later = text.after(line);
    CodeLine previous = firstWithCode(text.before(line)).orElseThrow();
    CodeLine next = firstWithCode(later).orElse(later.get(later.size() - 1));
    List<Integer> acceptable = Stream.of(previous, line, next).map(CodeLine::number).toList();
    return List.of(
        new PlantedBug(
            EditKind.DELETED_STATEMENT, Map.of(line.number(), ""), acceptable, line.method()));
  }

  List<PlantedBug> swappedWithNext() {
    return text.after(line).stream().limit(1).filter(this::canSwapWith).map(this::swap).toList();
  }

  private PlantedBug swap(CodeLine next) {
    return new PlantedBug(
        EditKind.SWAPPED_STATEMENTS,
        Map.of(line.number(), next.text(), next.number(), line.text()),
        List.of(line.number(), next.number()),
        line.method());
  }

  private boolean canSwapWith(CodeLine next) {
    return isStatement(line)
        && isStatement(next)
        && !next.body().equals(line.body())
        && !next.body().startsWith("return")
        && Variables.declaredIn(line.body()).stream().noneMatch(v -> mentions(next, v.name()));
  }

  private static boolean mentions(CodeLine line, String name) {
    return Pattern.compile("\\b" + name + "\\b").matcher(line.body()).find();
  }

  /** Without it, Java does not compile, and clang's warning already names the mistake. */
  private boolean isFinalReturn() {
    return line.body().startsWith("return") && text.after(line).size() == 1;
  }

  /** The body of an {@code if} without braces is left out: the next line would take its place. */
  private boolean isStatement(CodeLine candidate) {
    return candidate.head().isBlank()
        && candidate.body().endsWith(";")
        && text.before(candidate).get(0).text().matches(".*[;{}]");
  }

  private static Optional<CodeLine> firstWithCode(List<CodeLine> lines) {
    return lines.stream().filter(CodeLine::hasCode).findFirst();
  }
}
