package malloclab.grader.course.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import malloclab.grader.testing.Course;
import malloclab.grader.testing.Pack;

/** A random class, written as each site would write its download and its gradebook. */
final class MadeUpClass {
  private static final List<String> GIVEN =
      List.of(
          "Lin",
          "Yang",
          "Anne-Marie",
          "José",
          "Иван",
          "伟",
          "민준",
          "محمد",
          "Bo_2",
          "R2 D2",
          "7",
          "Mary Ann");
  private static final List<String> FAMILY =
      List.of(
          "Yang",
          "Lin",
          "O'Neil",
          "van_der_Berg",
          "Müller",
          "Петров",
          "王",
          "김",
          "علي",
          "Smith 3",
          "Late");
  private static final List<String> FILES =
      List.of(
          "Mm.java",
          "20261234_Mm.java",
          "lab_5_20260301_235900_Mm.java",
          "Mm-1.java",
          "1_2_3_Mm.java");

  record Person(int id, int participant, String number, String login, String given, String family) {
    String name() {
      return given + " " + family;
    }

    String email() {
      return login + "@example.edu";
    }
  }

  /** Its attempts have the marks {@code mark - attempts + 1} up to {@code mark}. */
  record Team(int id, String name, List<Person> members, int mark, int attempts) {}

  enum Site {
    CANVAS,
    MOODLE,
    MOODLE_TEAMS,
    MOODLE_3_TEAMS,
    GRADESCOPE,
    BLACKBOARD,
    BRIGHTSPACE,
    AUTOLAB,
    AUTOLAB_VERSION_FIRST,
    LOGINS,
    NAMES
  }

  enum Book {
    CANVAS,
    MOODLE,
    BRIGHTSPACE,
    BLACKBOARD
  }

  final List<Person> people = new ArrayList<>();
  final List<Team> teams = new ArrayList<>();
  private final Random random;
  private final Site site;

  MadeUpClass(long seed, Site site) {
    this.random = new Random(seed);
    this.site = site;
    for (int i = 0, size = 4 + random.nextInt(14); i < size; i++) {
      // Ids of different meanings overlap on purpose.
      people.add(
          new Person(
              48200 + i,
              10 + i,
              Integer.toString(48200 + (i + 1) % size),
              pick(List.of("a_b", "cd", "1_x", "e.f")) + i,
              pick(GIVEN),
              pick(FAMILY)));
    }
    boolean pairs = List.of(Site.MOODLE_TEAMS, Site.MOODLE_3_TEAMS, Site.GRADESCOPE).contains(site);
    List<Person> left = new ArrayList<>(people);
    Collections.shuffle(left, random);
    while (left.size() > 1) {
      List<Person> members = List.copyOf(left.subList(0, pairs ? 1 + random.nextInt(2) : 1));
      left.removeAll(members);
      int number = teams.size();
      teams.add(
          new Team(
              10 + number,
              pick(List.of("Team_", "Grupo é-", "组 ")) + number,
              members,
              5 * number + 4,
              1 + random.nextInt(3)));
    }
  }

  Pack download() {
    Pack pack = new Pack();
    StringBuilder metadata = new StringBuilder("---\n");
    for (Team team : teams) {
      for (int attempt = 1; attempt <= team.attempts(); attempt++) {
        for (String path : paths(team, attempt)) {
          pack.with(path, Course.code(team.mark() - team.attempts() + attempt));
        }
      }
      metadata.append("submission_").append(team.id()).append(":\n  :submitters:\n");
      team.members()
          .forEach(
              member ->
                  metadata.append(
                      "  - :name: \"%s\"\n    :sid: '%s'\n    :email: %s\n"
                          .formatted(member.name(), member.number(), member.email())));
      metadata
          .append("  :results:\n    output: \"\\L\\P\\\\L\\e\\_\\N\u0001")
          .append("😀".repeat(random.nextInt(700)))
          .append("\"\n");
      if (site == Site.BLACKBOARD) {
        Person one = team.members().get(0);
        pack.with(
            "Malloc_Lab_" + one.login() + "_attempt_2026-03-09-09-00-00.txt",
            "Name: " + one.name() + " (" + one.login() + ")\n");
      }
    }
    return site == Site.GRADESCOPE
        ? pack.with("export/submission_metadata.yml", metadata.toString())
        : pack;
  }

  private List<String> paths(Team team, int attempt) {
    Person one = team.members().get(0);
    String file = FILES.get(team.id() % FILES.size());
    String group = inMoodle(team.name());
    return switch (site) {
      case CANVAS ->
          List.of(
              (one.family() + one.given())
                      .toLowerCase(Locale.ROOT)
                      .replaceAll("[^\\p{L}\\p{N}_]", "")
                  + (team.id() % 3 == 0 ? "_LATE_" : "_")
                  + one.id()
                  + "_"
                  + (9_900_000 + 10 * team.id() + attempt)
                  + "_"
                  + file);
      case MOODLE ->
          List.of(
              inMoodle(one.name()) + "_" + one.participant() + "_assignsubmission_file/" + file);
      case MOODLE_TEAMS -> List.of(group + "_" + team.id() + "_assignsubmission_file/" + file);
      case MOODLE_3_TEAMS ->
          team.members().stream()
              .map(
                  member ->
                      group
                          + "-"
                          + inMoodle(member.name())
                          + "_"
                          + member.participant()
                          + "_assignsubmission_file_/"
                          + file)
              .toList();
      case GRADESCOPE -> List.of("export/submission_" + team.id() + "/" + file);
      case BLACKBOARD ->
          List.of(
              "Malloc_Lab_" + one.login() + "_attempt_2026-03-0" + attempt + "-09-00-00_" + file);
      case BRIGHTSPACE ->
          List.of(
              one.id()
                  + "-7001 - "
                  + one.name()
                  + " - "
                  + List.of("Feb 28, 2026 1205 AM", "Feb 28, 2026 905 AM", "Feb 28, 2026 1201 PM")
                      .get(attempt - 1)
                  + "/"
                  + file);
      case AUTOLAB -> List.of(one.email() + "_" + (8 + attempt) + "_handin.c");
      case AUTOLAB_VERSION_FIRST -> List.of((8 + attempt) + "_" + one.email() + "_my_handin.c");
      case LOGINS -> List.of(one.login() + "/" + file);
      case NAMES -> List.of(one.name() + " ".repeat(team.id()) + "/" + file);
    };
  }

  private static String inMoodle(String name) {
    return name.replace('_', ' ').replace("'", "");
  }

  /**
   * The header and other leading rows, and then a row for each of {@link #people}. Marks go last.
   */
  List<List<String>> gradebook(Book book) {
    List<List<String>> rows = new ArrayList<>(header(book));
    people.forEach(one -> rows.add(row(book, one)));
    return rows;
  }

  private static List<List<String>> header(Book book) {
    return switch (book) {
      case CANVAS ->
          List.of(
              List.of(
                  "Student",
                  "ID",
                  "SIS User ID",
                  "SIS Login ID",
                  "Section",
                  "Quiz (7)",
                  "Malloc Lab (8)"),
              List.of("Points Possible", "", "", "", "", "5.00", "100.00"));
      case MOODLE ->
          List.of(
              List.of(
                  "Identifier",
                  "Full name",
                  "Email address",
                  "Status",
                  "Group",
                  "Maximum Grade",
                  "Last modified (grade)",
                  "Grade"));
      case BRIGHTSPACE ->
          List.of(
              List.of(
                  "OrgDefinedId",
                  "Username",
                  "Last Name",
                  "First Name",
                  "Quiz (7) Points Grade <Numeric MaxPoints:5>",
                  "Malloc Points Grade <Numeric MaxPoints:100 Weight:10>"));
      case BLACKBOARD ->
          List.of(
              List.of(
                  "Last Name",
                  "First Name",
                  "Username",
                  "Student ID",
                  "Total [Total Pts: up to 100 Score] |1",
                  "Malloc [Total Pts: 100 Score] |2"));
    };
  }

  private List<String> row(Book book, Person one) {
    String group =
        site.name().contains("TEAMS") ? teamOf(one).map(Team::name).orElse("Default group") : "";
    return switch (book) {
      case CANVAS ->
          List.of(
              one.family() + ", " + one.given(),
              "" + one.id(),
              one.number(),
              one.login(),
              "A",
              "4.00",
              "");
      case MOODLE ->
          List.of(
              "Participant " + one.participant(),
              one.name(),
              one.email(),
              "Submitted for grading",
              group,
              "100.00",
              "-",
              "");
      case BRIGHTSPACE ->
          List.of("#" + one.number(), "#" + one.login(), one.family(), one.given(), "4.00", "");
      case BLACKBOARD -> List.of(one.family(), one.given(), one.login(), one.number(), "4.00", "");
    };
  }

  Optional<Team> teamOf(Person person) {
    return teams.stream().filter(team -> team.members().contains(person)).findFirst();
  }

  private <T> T pick(List<T> from) {
    return from.get(random.nextInt(from.size()));
  }
}
