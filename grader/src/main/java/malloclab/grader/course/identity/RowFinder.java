package malloclab.grader.course.identity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import malloclab.grader.support.Text;

/**
 * Finds students among rows of other identities, by the strongest key that both sides have. A mark
 * in the wrong row is worse than no mark, so any doubt gives no row.
 */
public final class RowFinder {
  private static final String BY_LOCAL_PART = "login and the part of an email before the @";

  private final List<Identity> rows;
  private final Map<Key, Set<Integer>> byKey = new HashMap<>();
  private final Map<String, Set<Integer>> byLocalPart = new HashMap<>();
  private final Map<String, Set<Integer>> byName = new HashMap<>();

  /**
   * What a whole class shows about how its site writes things.
   *
   * @param sharesNumbers whether its student numbers are the ones that the rows have
   */
  private record Habits(boolean sharesNumbers, boolean familyNameFirst) {}

  public RowFinder(List<Identity> rows) {
    this.rows = rows;
    for (int row = 0; row < rows.size(); row++) {
      for (Key key : rows.get(row).keys()) {
        index(byKey, comparable(key), row);
        if (key.kind() == KeyKind.EMAIL) {
          index(byLocalPart, localPart(key), row);
        }
        for (String form : key.kind().isExact() ? List.<String>of() : Names.forms(key.text())) {
          index(byName, form, row);
        }
      }
    }
  }

  /** One student, as a person typed them. */
  public Match find(Identity student) {
    return find(student, new Habits(true, true));
  }

  /** A match for each student, in order. No row is given to two. */
  public List<Match> findAll(List<Identity> students) {
    Habits habits = habitsOf(students);
    List<Match> matches = students.stream().map(student -> find(student, habits)).toList();
    Map<Integer, List<String>> claimants = new HashMap<>();
    for (int i = 0; i < students.size(); i++) {
      claimants
          .computeIfAbsent(matches.get(i).row(), row -> new ArrayList<>())
          .add(students.get(i).name());
    }
    return matches.stream()
        .map(
            match -> {
              List<String> names = claimants.getOrDefault(match.row(), List.of());
              return match.isFound() && names.size() > 1
                  ? Match.doubt(
                      "the row of "
                          + rows.get(match.row()).name()
                          + " fits "
                          + names.size()
                          + " submissions ("
                          + Text.brief(names)
                          + ")")
                  : match;
            })
        .toList();
  }

  private Habits habitsOf(List<Identity> students) {
    boolean sharesNumbers = false;
    int inOrder = 0;
    int reversed = 0;
    for (Identity student : students) {
      sharesNumbers |= !rowsWith(student.ofKind(KeyKind.STUDENT_NUMBER)).isEmpty();
      for (Key name : student.ofKind(KeyKind.NAME)) {
        Set<Integer> fitting = rowsNamed(name);
        if (fitting.size() == 1 && isInOrder(name, fitting.iterator().next())) {
          inOrder++;
        } else if (fitting.size() == 1) {
          reversed++;
        }
      }
    }
    return new Habits(sharesNumbers, reversed > Math.max(1, inOrder));
  }

  private Match find(Identity student, Habits habits) {
    for (KeyKind kind : KeyKind.values()) {
      Set<Integer> found = kind.isExact() ? rowsWith(student.ofKind(kind)) : Set.of();
      if (!found.isEmpty()) {
        return found.size() > 1
            ? several("its " + kind.label(), found)
            : confirm(student, found.iterator().next(), kind, habits);
      }
    }
    Match weak = byWeakKeys(student, habits);
    if (!weak.isFound()) {
      return weak;
    }
    for (KeyKind kind : KeyKind.values()) {
      if (kind.isExact() && disagree(student, weak.row(), kind)) {
        return contradiction(student, weak.row(), "its " + weak.why(), kind);
      }
    }
    return weak;
  }

  /**
   * A site's own id is certain. People type the other keys, so those must not contradict each
   * other.
   */
  private Match confirm(Identity student, int row, KeyKind by, Habits habits) {
    for (KeyKind kind : KeyKind.values()) {
      if (by.isSiteId() || !kind.isExact() || kind == by) {
        continue;
      }
      boolean isStronger =
          kind.compareTo(by) < 0 && (kind != KeyKind.STUDENT_NUMBER || habits.sharesNumbers());
      if (isStronger && disagree(student, row, kind)) {
        return contradiction(student, row, "its " + by.label(), kind);
      }
      Set<Integer> others = rowsWith(student.ofKind(kind));
      if (!others.isEmpty() && !others.contains(row)) {
        return Match.doubt(
            "its "
                + by.label()
                + " fits the row of "
                + rows.get(row).name()
                + ", but its "
                + kind.label()
                + " fits the row of "
                + rows.get(others.iterator().next()).name());
      }
    }
    return new Match(row, by.label());
  }

  private Match byWeakKeys(Identity student, Habits habits) {
    Map<Integer, String> found = new LinkedHashMap<>();
    for (Key key : student.keys()) {
      if (key.kind() == KeyKind.TYPED || key.kind() == KeyKind.FILE_NAME) {
        findUnknownKind(key, found);
      } else if (key.kind() == KeyKind.EMAIL) {
        note(found, rowsWith(List.of(new Key(KeyKind.LOGIN, localPart(key)))), BY_LOCAL_PART);
      } else if (key.kind() == KeyKind.LOGIN) {
        note(found, byLocalPart.getOrDefault(key.comparable(), Set.of()), BY_LOCAL_PART);
      }
    }
    if (found.isEmpty()) {
      return byNames(student.ofKind(KeyKind.NAME), habits);
    }
    Map.Entry<Integer, String> first = found.entrySet().iterator().next();
    return found.size() == 1
        ? new Match(first.getKey(), first.getValue())
        : several("it", found.keySet());
  }

  /** Such text must fit only one row, whatever it is taken to mean. */
  private void findUnknownKind(Key key, Map<Integer, String> found) {
    for (KeyKind kind : KeyKind.values()) {
      if (kind != KeyKind.NAME && (key.kind() == KeyKind.TYPED || !kind.isSiteId())) {
        note(found, rowsWith(List.of(key.as(kind))), kind.label());
      }
    }
    note(found, byLocalPart.getOrDefault(key.comparable(), Set.of()), BY_LOCAL_PART);
    note(found, rowsNamed(key), KeyKind.NAME.label());
  }

  private Match byNames(List<Key> names, Habits habits) {
    Set<Integer> found = new TreeSet<>();
    names.forEach(name -> found.addAll(rowsNamed(name)));
    if (found.size() != 1) {
      return found.isEmpty() ? Match.NONE : several("its name", found);
    }
    int row = found.iterator().next();
    // Lin Yang and Yang Lin may be two people.
    return habits.familyNameFirst() || names.stream().anyMatch(name -> isInOrder(name, row))
        ? new Match(row, KeyKind.NAME.label())
        : Match.doubt(
            "its name fits the row of "
                + rows.get(row).name()
                + " only with the words in another order");
  }

  /** A name with no spaces, as in Chinese or Korean, starts with the family name. */
  private boolean isInOrder(Key name, int row) {
    return rows.get(row).ofKind(KeyKind.NAME).stream()
        .map(Key::text)
        .anyMatch(
            other ->
                Names.givenNameFirst(other).equals(Names.givenNameFirst(name.text()))
                    || !name.text().contains(" ")
                        && Names.letters(other).equals(Names.letters(name.text())));
  }

  private boolean disagree(Identity student, int row, KeyKind kind) {
    return !student.ofKind(kind).isEmpty()
        && !rows.get(row).ofKind(kind).isEmpty()
        && !rowsWith(student.ofKind(kind)).contains(row);
  }

  private Match contradiction(Identity student, int row, String fitting, KeyKind differing) {
    return Match.doubt(
        fitting
            + " fits the row of "
            + rows.get(row).name()
            + ", but its "
            + differing.label()
            + " is "
            + student.text(differing)
            + " and that row's is "
            + rows.get(row).text(differing));
  }

  private Match several(String what, Set<Integer> found) {
    return Match.doubt(
        what
            + " fits "
            + found.size()
            + " rows ("
            + Text.brief(found.stream().map(row -> rows.get(row).name()).toList())
            + ")");
  }

  private Set<Integer> rowsWith(List<Key> keys) {
    Set<Integer> found = new TreeSet<>();
    keys.forEach(key -> found.addAll(byKey.getOrDefault(comparable(key), Set.of())));
    return found;
  }

  private Set<Integer> rowsNamed(Key name) {
    Set<Integer> found = new TreeSet<>();
    Names.forms(name.text()).forEach(form -> found.addAll(byName.getOrDefault(form, Set.of())));
    return found;
  }

  private static void note(Map<Integer, String> found, Set<Integer> rows, String by) {
    rows.forEach(row -> found.putIfAbsent(row, by));
  }

  private static Key comparable(Key key) {
    return new Key(key.kind(), key.comparable());
  }

  private static String localPart(Key email) {
    return email.comparable().replaceFirst("@.*", "");
  }

  private static <K> void index(Map<K, Set<Integer>> index, K key, int row) {
    index.computeIfAbsent(key, unused -> new TreeSet<>()).add(row);
  }
}
