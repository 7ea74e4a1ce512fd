package malloclab.grader.intake;

import java.text.Normalizer;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import malloclab.grader.intake.Claim.Attempt;
import malloclab.grader.intake.Claim.Owner;
import malloclab.grader.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * A download sorted into students.
 *
 * @param layout the site whose names were recognised, or a description of a plain folder
 * @param unassigned the entries that belong to no student
 */
public record Roster(String layout, List<Student> students, List<String> unassigned) {
  public static final String CANVAS = CanvasSite.LABEL;
  public static final String MOODLE = MoodleSite.LABEL;

  /** What a site or a browser adds to a file's name when it is uploaded again. */
  private static final Pattern COPY_SUFFIX =
      Pattern.compile(
          "(-\\d+|-\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}| ?\\(\\d+\\))+(?=\\.[^/]*$)");

  /** Names that mark a folder as one student's work, and not a wrapper round a class. */
  private static final Set<String> WORK = Set.of("Mm.java", "src", "pom.xml");

  /** With a {@code due} time, attempts that the site dates after it are late. */
  public static Roster of(List<Upload> all, @Nullable LocalDateTime due) {
    List<Upload> entries = unwrap(all);
    Site site = recognise(entries);
    List<Upload> unclaimed =
        entries.stream()
            .filter(entry -> site.claims(entry).isEmpty() && !site.isMetadata(entry))
            .toList();
    // Work that a TA added by hand to a site's download is still somebody's.
    Site rest = new PlainFolder(unclaimed);
    Map<String, List<Claim>> byOwner = new LinkedHashMap<>();
    List<String> unassigned = new ArrayList<>();
    for (Upload entry : entries) {
      List<Claim> claims = site.claims(entry);
      claims = claims.isEmpty() && !site.isMetadata(entry) ? rest.claims(entry) : claims;
      if (claims.isEmpty() && !site.isMetadata(entry)) {
        unassigned.add(entry.path());
      }
      claims.forEach(
          claim ->
              byOwner
                  .computeIfAbsent(claim.owner().identity(), key -> new ArrayList<>())
                  .add(claim));
    }
    return new Roster(site.label(), students(List.copyOf(byOwner.values()), due), unassigned);
  }

  /** Zipping a folder of submissions, or exporting from Gradescope, puts one folder round them. */
  private static List<Upload> unwrap(List<Upload> entries) {
    List<Upload> inner =
        entries.stream()
            .filter(entry -> !entry.rest().isEmpty())
            .map(entry -> entry.at(entry.rest()))
            .toList();
    if (inner.isEmpty()
        || tops(entries).size() > 1
        || !(recognise(entries) instanceof PlainFolder)) {
      return entries;
    }
    Set<String> children = tops(inner);
    boolean work = children.stream().anyMatch(WORK::contains);
    List<Upload> deeper = work ? inner : unwrap(inner);
    boolean isClass =
        !(recognise(deeper) instanceof PlainFolder) || !work && tops(deeper).size() > 1;
    return isClass ? deeper : entries;
  }

  private static Set<String> tops(List<Upload> entries) {
    Set<String> tops = new HashSet<>();
    entries.forEach(entry -> tops.add(entry.top()));
    return tops;
  }

  /** The most distinctive first, since Canvas's pattern would match several of the others. */
  private static Site recognise(List<Upload> entries) {
    List<Site> sites =
        List.of(
            new MoodleSite(),
            new BlackboardSite(entries),
            new GradescopeSite(entries),
            new AutolabSite(),
            new CanvasSite());
    PlainFolder plain = new PlainFolder(entries);
    for (Site site : sites) {
      int claimed =
          tops(entries.stream().filter(entry -> !site.claims(entry).isEmpty()).toList()).size();
      int other =
          tops(entries.stream()
                  .filter(entry -> site.claims(entry).isEmpty() && !plain.claims(entry).isEmpty())
                  .toList())
              .size();
      if (claimed > 0 && claimed >= other) {
        return site;
      }
    }
    return plain;
  }

  private static List<Student> students(List<List<Claim>> owners, @Nullable LocalDateTime due) {
    Map<String, Integer> namesakes = new HashMap<>();
    owners.forEach(claims -> namesakes.merge(name(claims.get(0).owner()), 1, Integer::sum));
    Set<String> keys = new HashSet<>();
    List<Student> students = new ArrayList<>();
    for (List<Claim> claims : owners) {
      Owner owner = claims.get(0).owner();
      String detail = owner.id().isEmpty() ? owner.email() : owner.id();
      String key =
          name(owner)
              + (namesakes.getOrDefault(name(owner), 0) > 1 && !detail.isEmpty()
                  ? " (" + detail + ")"
                  : "");
      while (!keys.add(key)) {
        key += "'";
      }
      students.add(student(key, claims, due));
    }
    students.sort(
        Comparator.comparing(Student::key, String.CASE_INSENSITIVE_ORDER)
            .thenComparing(Student::key));
    return students;
  }

  /** macOS stores accents apart from their letters. */
  private static String name(Owner owner) {
    return Normalizer.normalize(owner.name(), Normalizer.Form.NFC);
  }

  private static Student student(String key, List<Claim> claims, @Nullable LocalDateTime due) {
    Attempt latest =
        claims.stream()
            .map(Claim::attempt)
            .max(Comparator.comparingLong(Attempt::order))
            .orElseThrow();
    Map<String, Long> newestCopies = new HashMap<>();
    claims.forEach(
        claim -> newestCopies.merge(original(claim), claim.attempt().fileOrder(), Math::max));
    List<Upload> uploads = new ArrayList<>();
    List<String> superseded = new ArrayList<>();
    LocalDateTime time = latest.time();
    boolean late = due != null && time != null && time.isAfter(due);
    for (Claim claim : claims) {
      Attempt attempt = claim.attempt();
      if (attempt.order() == latest.order()
          && attempt.fileOrder() == newestCopies.getOrDefault(original(claim), 0L)) {
        uploads.add(claim.upload());
        late |= attempt.late();
      } else if (!claim.upload().isLitter() && claim.upload().kind() != Upload.Kind.FOLDER) {
        superseded.add(
            claim.upload().path()
                + (attempt.label().isEmpty() ? "" : " (" + attempt.label() + ")"));
      }
    }
    Owner owner = claims.get(0).owner();
    List<String> notes =
        superseded.isEmpty()
            ? List.of()
            : List.of("replaced by a later upload: " + Text.brief(superseded));
    return new Student(
        key, name(owner), owner.id(), owner.email(), latest.label(), late, uploads, notes);
  }

  private static String original(Claim claim) {
    return COPY_SUFFIX.matcher(claim.upload().path()).replaceFirst("");
  }
}
