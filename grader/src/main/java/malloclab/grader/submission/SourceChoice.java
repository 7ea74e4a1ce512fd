package malloclab.grader.submission;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Which of a student's Java files make up the allocator: the one that implements {@code
 * MmAllocator}, and those that it uses.
 *
 * @param rivals the files that could each be the allocator, if there is real doubt; else empty
 * @param notes one for each file that was set aside
 */
public record SourceChoice(List<SourceFile> files, List<String> rivals, List<String> notes) {
  private static final Set<String> SPARE_FOLDERS =
      Set.of("old", "backup", "backups", "bak", "target", "build", "out", "bin");

  /** How the note on a candidate that was passed over ends. */
  public static final String ANOTHER_ALLOCATOR =
      "it is a second allocator, and the likelier one was graded";

  // These bound the work, since a batch does this in its own process.
  private static final int MOST_CANDIDATES = 20;
  private static final int MOST_SUPERCLASSES = 8;

  public static SourceChoice among(List<SourceFile> sources) {
    List<Outline> all = new ArrayList<>();
    for (SourceFile source : sources) {
      all.add(Outline.of(source));
    }
    all.sort(Comparator.comparing(outline -> outline.file().path()));
    List<Outline> usable = new ArrayList<>(all);
    usable.removeIf(file -> file.file().name().equals("module-info.java"));
    // An allocator with a stray import of JUnit is better told so by the compiler than left out.
    if (!usable.stream().allMatch(Outline::isTest)) {
      usable.removeIf(Outline::isTest);
    }
    Dependencies dependencies = new Dependencies(usable);
    List<Outline> candidates = entries(usable);
    List<Outline> entries = candidates;
    if (entries.size() > 1 && entries.size() <= MOST_CANDIDATES) {
      entries = narrow(roots(entries, dependencies), dependencies);
    }
    if (entries.size() > 1) {
      return new SourceChoice(
          List.of(), entries.stream().map(entry -> entry.file().path()).toList(), List.of());
    }
    // With no allocator in sight, the compiler is best placed to say what is wrong.
    List<Outline> chosen = entries.isEmpty() ? usable : dependencies.usedBy(entries.get(0));
    List<SourceFile> files = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (Outline outline : all) {
      if (chosen.contains(outline)) {
        files.add(outline.file());
      } else {
        boolean rival = candidates.contains(outline) && !Starter.isUnchanged(outline.file());
        String why =
            outline.isTest()
                ? "it is a test"
                : rival ? ANOTHER_ALLOCATOR : "the allocator does not use it";
        notes.add(outline.file().path() + " was not compiled: " + why);
      }
    }
    return new SourceChoice(files, List.of(), notes);
  }

  /** The files with a concrete allocator. */
  private static List<Outline> entries(List<Outline> files) {
    Set<String> allocators = new HashSet<>(Set.of("MmAllocator"));
    Set<Outline> entries = new LinkedHashSet<>();
    for (int depth = 0, known = 0;
        depth < MOST_SUPERCLASSES && known < allocators.size();
        depth++) {
      known = allocators.size();
      for (Outline file : files) {
        for (Outline.Type type : file.types()) {
          if (type.supertypes().stream().anyMatch(allocators::contains)) {
            allocators.add(type.name());
            entries.addAll(type.concrete() ? List.of(file) : List.of());
          }
        }
      }
    }
    return List.copyOf(entries);
  }

  /** Those that no other builds on. */
  private static List<Outline> roots(List<Outline> entries, Dependencies dependencies) {
    List<Outline> roots = new ArrayList<>(entries);
    for (Outline entry : entries) {
      if (roots.contains(entry)) {
        List<Outline> used = dependencies.usedBy(entry);
        roots.removeAll(used.subList(1, used.size()));
      }
    }
    return roots;
  }

  /** Settles between candidates only by signs that leave no real doubt. */
  private static List<Outline> narrow(List<Outline> entries, Dependencies dependencies) {
    List<Outline> left = prefer(entries, entry -> !Starter.isUnchanged(entry.file()));
    left = prefer(left, entry -> !isSpare(entry.file().path()));
    left = prefer(left, entry -> entry.declares("Mm"));
    Set<List<String>> seen = new HashSet<>();
    List<Outline> distinct = new ArrayList<>(left);
    distinct.sort(Comparator.comparingInt(entry -> entry.file().path().length()));
    distinct.removeIf(
        entry ->
            !seen.add(
                dependencies.usedBy(entry).stream().map(used -> used.file().text()).toList()));
    return distinct;
  }

  private static List<Outline> prefer(List<Outline> entries, Predicate<Outline> better) {
    List<Outline> preferred = entries.stream().filter(better).toList();
    return preferred.isEmpty() ? entries : preferred;
  }

  private static boolean isSpare(String path) {
    List<String> parts = List.of(path.toLowerCase(Locale.ROOT).split("/"));
    return parts.subList(0, parts.size() - 1).stream().anyMatch(SPARE_FOLDERS::contains);
  }
}
