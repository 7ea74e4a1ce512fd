package malloclab.grader.course.identity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private final Map<String, Set<Integer>> byPlainName = new HashMap<>();

  /**
   * What a whole class shows about how its site writes things.
   *
   * @param sharesNumbers whether its student numbers are the ones that the rows have
   * @param organisation the one that gives out its emails, or empty if that is not clear
   */
  private record Habits(boolean sharesNumbers, boolean familyNameFirst, String organisation) {}

  public RowFinder(List<Identity> rows) {
    this.rows = rows;
    for (int row = 0; row < rows.size(); row++) {
      for (Key key : rows.get(row).keys()) {
        index(byKey, comparable(key), row);
        if (key.kind() == KeyKind.EMAIL) {
          index(byLocalPart, Emails.localPart(key), row);
        }
        for (String form : key.kind().isExact() ? List.<String>of() : Names.forms(key.text())) {
          index(byName, form, row);
          index(byPlainName, Names.withoutAccents(form), row);
        }
      }
    }
  }

  /** One student, as a person typed them. */
  public Match find(Identity student) {
    return find(student, new Habits(true, true, Emails.usualOrganisation(Stream.of(student))));
  }

  /** A match for each student, in order. No row is given to two. */
  public List<Match> findAll(List<Identity> students) {
    Habits habits = habitsOf(students);
    List<Match> matches = students.stream().map(student -> find(student, habits)).toList();
    Map<Integer, List<Integer>> claimants =
        IntStream.range(0, students.size())
            .boxed()
            .collect(Collectors.groupingBy(i -> matches.get(i).row()));
    List<Match> settled = new ArrayList<>();
    for (int i = 0; i < students.size(); i++) {
      Match match = matches.get(i);
      List<Integer> rivals = claimants.getOrDefault(match.row(), List.of());
      // A name never overrules a stronger key.
      boolean isOnlyStrongClaim =
          rivals.size() == 1
              || match.isFound()
                  && rivals.stream()
                      .filter(rival -> !matches.get(rival).isByName())
                      .toList()
                      .equals(List.of(i));
      settled.add(
          !match.isFound() || isOnlyStrongClaim
              ? match
              : contested(match.row(), rivals.stream().map(students::get).toList()));
    }
    return settled;
  }

  private Match contested(int row, List<Identity> claimants) {
    return Match.doubt(
        "the row of "
            + rows.get(row).describe()
            + " fits "
            + claimants.size()
            + " submissions ("
            + Text.brief(claimants.stream().map(Identity::describe).toList())
            + "). If one student has several, keep only the one that counts");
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
    return new Habits(
        sharesNumbers,
        reversed > Math.max(1, inOrder),
        Emails.usualOrganisation(Stream.concat(students.stream(), rows.stream())));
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
      return weak.equals(Match.NONE) ? withoutAccents(student) : weak;
    }
    for (KeyKind kind : KeyKind.values()) {
      if (kind.isExact() && disagree(student, weak.row(), kind)) {
        return contradiction(student, weak.row(), "its " + weak.why(), kind);
      }
    }
    return weak.why().equals(BY_LOCAL_PART) ? confirmLocalPart(student, weak, habits) : weak;
  }

  /** Anyone may own the same word at another domain, so the rest of the evidence has to agree. */
  private Match confirmLocalPart(Identity student, Match match, Habits habits) {
    Identity row = rows.get(match.row());
    Set<Integer> named = new TreeSet<>();
    student.ofKind(KeyKind.NAME).forEach(name -> named.addAll(rowsNamed(name)));
    if (named.contains(match.row())) {
      return match;
    }
    String fits = "the part of an email before the @ fits the row of " + row.describe();
    if (!named.isEmpty()
        || Names.areUnrelated(student.text(KeyKind.NAME), row.text(KeyKind.NAME))) {
      return Match.doubt(fits + ", but the names differ");
    }
    return Stream.of(student, row)
        .flatMap(person -> person.ofKind(KeyKind.EMAIL).stream())
        .filter(email -> !Emails.organisation(email).equals(habits.organisation()))
        .findFirst()
        .map(
            email ->
                Match.doubt(fits + ", but " + email.text() + " is not at the class's usual domain"))
        .orElse(match);
  }

  /** Never a match, but it tells the TA where to look. */
  private Match withoutAccents(Identity student) {
    return student.keys().stream()
        .filter(key -> !key.kind().isExact())
        .flatMap(key -> Names.forms(Names.withoutAccents(key.text())).stream())
        .flatMap(form -> byPlainName.getOrDefault(form, Set.of()).stream())
        .findFirst()
        .map(
            row ->
                Match.doubt(
                    "its name fits the row of "
                        + rows.get(row).describe()
                        + " only without accents"))
        .orElse(Match.NONE);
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
        note(
            found, rowsWith(List.of(new Key(KeyKind.LOGIN, Emails.localPart(key)))), BY_LOCAL_PART);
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
            + Text.brief(found.stream().map(row -> rows.get(row).describe()).toList())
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

  private static <K> void index(Map<K, Set<Integer>> index, K key, int row) {
    index.computeIfAbsent(key, unused -> new TreeSet<>()).add(row);
  }
}
