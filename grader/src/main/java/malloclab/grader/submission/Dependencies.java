package malloclab.grader.submission;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import malloclab.grader.rules.AllowList;

/** Which source files a file leads to, by the names of the classes that it mentions. */
final class Dependencies {
  private final Map<String, List<Outline>> declarers = new HashMap<>();
  private final List<Outline> reserved = new ArrayList<>();

  Dependencies(List<Outline> files) {
    for (Outline file : files) {
      for (Outline.Type type : file.types()) {
        if (type.topLevel()) {
          declarers.computeIfAbsent(type.name(), name -> new ArrayList<>()).add(file);
        }
      }
      if (AllowList.isReserved(file.packageName())) {
        reserved.add(file);
      }
    }
  }

  /** The file first, then all that it needs. It stops once there are too many to compile. */
  List<Outline> usedBy(Outline entry) {
    List<Outline> used = new ArrayList<>();
    Set<String> declared = new HashSet<>();
    add(entry, used, declared);
    // A class in one of the grader's packages is refused, so it must not be quietly left out.
    reserved.forEach(file -> add(file, used, declared));
    Set<String> followed = new HashSet<>();
    for (int i = 0; i < used.size() && used.size() <= Submission.MAX_FILES; i++) {
      for (String word : used.get(i).mentions()) {
        if (declarers.containsKey(word) && followed.add(word)) {
          // Of two files that declare one class, the nearer wins.
          declarers.getOrDefault(word, List.of()).stream()
              .distinct()
              .sorted(Comparator.comparingInt(file -> distance(entry, file)))
              .forEachOrdered(file -> add(file, used, declared));
        }
      }
    }
    return used;
  }

  /** Passes over a file that would declare some class for a second time. */
  private static void add(Outline file, List<Outline> used, Set<String> declared) {
    String prefix = file.packageName() + ".";
    boolean clashes =
        file.types().stream()
            .anyMatch(type -> type.topLevel() && declared.contains(prefix + type.name()));
    if (!clashes && !used.contains(file)) {
      used.add(file);
      file.types().forEach(type -> declared.add(prefix + type.name()));
    }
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
}
