package malloclab.grader.submission;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import malloclab.grader.rules.AllowList;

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

  public static SourceChoice among(List<SourceFile> sources) {
    List<Outline> all = new ArrayList<>();
    for (SourceFile source : sources) {
      all.add(Outline.of(source));
    }
    all.sort(Comparator.comparing(outline -> outline.file().path()));
    List<Outline> usable = new ArrayList<>(all);
    usable.removeIf(file -> file.isTest() || file.file().name().equals("module-info.java"));
    List<Outline> entries = narrow(entries(usable), usable);
    if (entries.size() > 1) {
      return new SourceChoice(
          List.of(), entries.stream().map(entry -> entry.file().path()).toList(), List.of());
    }
    // With no allocator in sight, the compiler is best placed to say what is wrong.
    List<Outline> chosen = entries.isEmpty() ? usable : usedBy(entries.get(0), usable);
    List<SourceFile> files = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (Outline outline : all) {
      if (includes(chosen, outline)) {
        files.add(outline.file());
      } else {
        String why = outline.isTest() ? "it is a test" : "the allocator does not use it";
        notes.add(outline.file().path() + " was not compiled: " + why);
      }
    }
    return new SourceChoice(files, List.of(), notes);
  }

  /** The files with a concrete allocator that no other such file builds on. */
  private static List<Outline> entries(List<Outline> files) {
    Set<String> allocators = new HashSet<>(Set.of("MmAllocator"));
    List<Outline> entries = new ArrayList<>();
    for (int known = 0; known < allocators.size(); ) {
      known = allocators.size();
      for (Outline file : files) {
        for (Outline.Type type : file.types()) {
          if (type.supertypes().stream().anyMatch(allocators::contains)) {
            allocators.add(type.name());
            if (type.concrete() && !includes(entries, file)) {
              entries.add(file);
            }
          }
        }
      }
    }
    List<Outline> roots = new ArrayList<>(entries);
    for (Outline entry : entries.size() > 1 ? entries : List.<Outline>of()) {
      List<Outline> used = usedBy(entry, files);
      if (includes(roots, entry)) {
        roots.removeIf(other -> other != entry && includes(used, other));
      }
    }
    return roots;
  }

  /** Settles between candidates only by signs that leave no real doubt. */
  private static List<Outline> narrow(List<Outline> entries, List<Outline> files) {
    if (entries.size() < 2) {
      return entries;
    }
    List<Outline> left = prefer(entries, entry -> !Starter.isUnchanged(entry.file()));
    left = prefer(left, entry -> !isSpare(entry.file().path()));
    left = prefer(left, entry -> entry.declares("Mm"));
    Set<List<String>> seen = new HashSet<>();
    List<Outline> distinct = new ArrayList<>(left);
    distinct.sort(Comparator.comparingInt(entry -> entry.file().path().length()));
    distinct.removeIf(
        entry -> !seen.add(usedBy(entry, files).stream().map(used -> used.file().text()).toList()));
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

  /** A file and all that it leads to. Of two files that declare one class, the nearer wins. */
  static List<Outline> usedBy(Outline entry, List<Outline> files) {
    List<Outline> nearestFirst = new ArrayList<>(files);
    nearestFirst.sort(Comparator.comparingInt(file -> distance(entry, file)));
    List<Outline> used = new ArrayList<>(List.of(entry));
    for (int i = 0; i < used.size(); i++) {
      for (Outline file : nearestFirst) {
        if (!includes(used, file) && isNeeded(file, used.get(i), used)) {
          used.add(file);
        }
      }
    }
    return used;
  }

  private static boolean isNeeded(Outline file, Outline user, List<Outline> used) {
    // A class in one of the grader's packages is refused, so it must not be quietly left out.
    boolean needed = AllowList.isReserved(file.packageName());
    for (Outline.Type type : file.types()) {
      if (!type.topLevel()) {
        continue;
      }
      for (Outline other : used) {
        if (other.declares(type.name()) && other.packageName().equals(file.packageName())) {
          return false;
        }
      }
      needed |= user.mentions().contains(type.name());
    }
    return needed;
  }

  private static int distance(Outline from, Outline to) {
    List<String> a = List.of(from.file().path().split("/"));
    List<String> b = List.of(to.file().path().split("/"));
    int shared = 0;
    while (shared < Math.min(a.size(), b.size()) - 1 && a.get(shared).equals(b.get(shared))) {
      shared++;
    }
    return a.size() + b.size() - 2 * shared;
  }

  private static boolean includes(List<Outline> files, Outline wanted) {
    for (Outline file : files) {
      if (file == wanted) {
        return true;
      }
    }
    return false;
  }
}
