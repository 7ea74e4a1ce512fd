package malloclab.grader.course.intake;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import malloclab.grader.course.identity.Enrolment;
import malloclab.grader.course.identity.Identity;
import malloclab.grader.course.identity.Key;
import malloclab.grader.course.identity.KeyKind;
import malloclab.grader.course.identity.Names;
import malloclab.grader.course.intake.Claim.Attempt;

/** {@code NAME[_LATE]_USER_ATTACHMENT_FILE}, or {@code [LATE_]anon_ID_ATTACHMENT_FILE}. */
final class CanvasSite implements Site {
  /** Numbers that people put in file names, and that only look like two ids. */
  private static final Pattern DATE =
      Pattern.compile(
          "(^|.*_)((19|20)\\d\\d_\\d\\d?_\\d\\d?|\\d\\d?_\\d\\d?_(19|20)\\d\\d|20\\d\\d[01]\\d[0-3]\\d_[0-2]\\d[0-5]\\d([0-5]\\d)?)(_\\d+)?_");

  private static final Pattern DATE_START =
      Pattern.compile("_((19|20)\\d\\d_\\d\\d?_\\d\\d?|\\d\\d?_\\d\\d?_(19|20)\\d\\d)[_.]");

  /** A number this short, just before two long ones, is the end of a name such as team_2. */
  private static final int SHORT_NUMBER = 2;

  private static final int LONG_NUMBER = 4;

  private final Map<String, Identity> enrolledById = new HashMap<>();
  private final Map<String, CanvasName> byTop = new HashMap<>();
  private final Set<String> files = new HashSet<>();

  CanvasSite(List<Upload> entries, List<Enrolment> enrolled) {
    enrolled.forEach(
        row -> enrolledById.put(row.identity().text(KeyKind.CANVAS_USER), row.identity()));
    Map<String, List<CanvasName>> readings = new HashMap<>();
    for (Upload entry : entries) {
      readings.computeIfAbsent(entry.top(), CanvasName::readings);
      if (entry.rest().isEmpty() && entry.kind() != EntryKind.FOLDER) {
        files.add(entry.top());
      }
    }
    // The names with only one reading show how long this site's ids are.
    Set<List<Integer>> usual =
        readings.values().stream()
            .filter(all -> all.size() == 1)
            .map(all -> shape(all.get(0)))
            .collect(Collectors.toSet());
    readings.forEach(
        (top, all) -> {
          if (!all.isEmpty()) {
            byTop.put(top, choose(all, usual));
          }
        });
  }

  /** Canvas itself takes the first two numbers. Only firm signs overrule that. */
  private CanvasName choose(List<CanvasName> all, Set<List<Integer>> usual) {
    List<CanvasName> left = prefer(all, CanvasName::late);
    left = prefer(left, this::namesItsRow);
    left = prefer(left, reading -> !reading.hasAttachment() || usual.contains(shape(reading)));
    boolean endsName =
        left.size() > 1
            && left.get(0).hasAttachment()
            && left.get(0).id().text().length() <= SHORT_NUMBER
            && left.get(1).id().text().equals(left.get(0).attachment())
            && left.get(1).id().text().length() >= LONG_NUMBER
            && !usual.contains(shape(left.get(0)));
    return prefer(
            left.subList(endsName ? 1 : 0, left.size()),
            reading -> enrolledById.containsKey(reading.id().text()))
        .get(0);
  }

  private static List<Integer> shape(CanvasName reading) {
    return List.of(reading.id().text().length(), reading.attachment().length());
  }

  private static List<CanvasName> prefer(List<CanvasName> readings, Predicate<CanvasName> better) {
    List<CanvasName> preferred = readings.stream().filter(better).toList();
    return preferred.isEmpty() ? readings : preferred;
  }

  private boolean namesItsRow(CanvasName reading) {
    Identity row = enrolledById.get(reading.id().text());
    return row != null && Names.letters(row.name()).equals(Names.letters(reading.name()));
  }

  @Override
  public String label() {
    return "Canvas";
  }

  /** Any file name can hold two numbers. Canvas's are ids: of one student, and of one file. */
  @Override
  public boolean isCertain() {
    if (byTop.values().stream().anyMatch(this::namesItsRow)) {
      return true;
    }
    List<String> tops = byTop.keySet().stream().filter(files::contains).toList();
    Map<Key, Set<String>> namesById = new HashMap<>();
    Map<String, Set<Key>> idsByAttachment = new HashMap<>();
    int dates = 0;
    boolean hasMm = false;
    for (String top : tops) {
      CanvasName reading = Objects.requireNonNull(byTop.get(top));
      namesById.computeIfAbsent(reading.id(), id -> new HashSet<>()).add(reading.name());
      idsByAttachment
          .computeIfAbsent(
              reading.hasAttachment() ? reading.attachment() : top, id -> new HashSet<>())
          .add(reading.id());
      dates +=
          DATE.matcher(top.substring(0, reading.fileStart())).matches()
                  || DATE_START.matcher(top.substring(reading.name().length())).lookingAt()
              ? 1
              : 0;
      hasMm |= top.substring(reading.fileStart()).toLowerCase(Locale.ROOT).startsWith("mm");
    }
    // Such as lab_5_1001_ada.java and lab_5_1002_ben.java, which would become one student.
    boolean oneNameForAll =
        tops.size() > 1
            && !hasMm
            && namesById.size() == 1
            && namesById.keySet().iterator().next().text().matches("\\d\\d?|20\\d\\d");
    return 2 * dates < tops.size()
        && !oneNameForAll
        && namesById.values().stream().allMatch(names -> names.size() == 1)
        && idsByAttachment.values().stream().allMatch(ids -> ids.size() == 1);
  }

  @Override
  public List<Claim> claims(Upload entry) {
    CanvasName name = byTop.get(entry.top());
    if (name == null) {
      return List.of();
    }
    Attempt attempt = new Attempt("", 0, Long.parseLong(name.attachment()), name.late(), null, "");
    return List.of(
        new Claim(
            name.id().toString(),
            Identity.called(name.name()).with(List.of(name.id())),
            attempt,
            entry.at(entry.path().substring(name.fileStart()))));
  }

  /** A group's submission has the group's name, and the id of only one of its members. */
  @Override
  public List<Work> withOwners(List<Work> works, List<Enrolment> enrolled) {
    return works.stream()
        .map(
            work -> {
              Identity owner = work.members().get(0);
              Identity row =
                  owner.text(KeyKind.CANVAS_USER).isEmpty()
                      ? null
                      : enrolledById.get(owner.text(KeyKind.CANVAS_USER));
              return row == null || Names.agree(owner.name(), row.name())
                  ? work
                  : work.doubtingOwners(
                      "this may be a group's submission, since it has the id of "
                          + row.name()
                          + " but another name. Only that student gets its mark. To share it, list the members in a file for --roster");
            })
        .toList();
  }

  /**
   * Canvas finds the student by the first two parts that are numbers, so the name must have none.
   */
  @Override
  public String feedbackPath(Upload entry) {
    CanvasName name = byTop.get(entry.top());
    if (name == null || !name.hasAttachment()) {
      return "";
    }
    String letters = Names.letters(name.name());
    String prefix =
        name.id().kind() == KeyKind.CANVAS_ANONYMOUS
            ? "anon"
            : letters.matches("\\d*") ? "n" + letters : letters;
    return prefix + "_" + name.id().text() + "_" + name.attachment() + "_feedback.txt";
  }
}
