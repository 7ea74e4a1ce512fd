package malloclab.grader.course.intake;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import malloclab.grader.course.identity.Key;
import malloclab.grader.course.identity.KeyKind;

/**
 * One way to read the name of a file from Canvas.
 *
 * @param fileStart where the student's own name for the file starts
 */
record CanvasName(String name, boolean late, Key id, String attachment, int fileStart) {
  static final String NO_ATTACHMENT = "0";

  private static final Pattern ANONYMOUS =
      Pattern.compile("(?s)(LATE_)?anon_([A-Za-z0-9]+)_(\\d{1,18})_(.+)");
  private static final Pattern NUMBERS =
      Pattern.compile("(?s)(?=_([1-9]\\d{0,17})_([1-9]\\d{0,17})_.)");
  private static final Pattern TYPED_IN = Pattern.compile("(?s)(.*)_(\\d+)_((?:text|link)\\.html)");
  private static final Pattern LATE = Pattern.compile("(^|_)LATE$|_late$");

  /**
   * The name and the file may hold numbers too, so there can be several readings, from the left.
   */
  static List<CanvasName> readings(String fileName) {
    Matcher anonymous = ANONYMOUS.matcher(fileName);
    if (anonymous.matches()) {
      return List.of(
          new CanvasName(
              "anon_" + anonymous.group(2),
              anonymous.group(1) != null,
              new Key(KeyKind.CANVAS_ANONYMOUS, anonymous.group(2)),
              anonymous.group(3),
              anonymous.start(4)));
    }
    List<CanvasName> readings = new ArrayList<>();
    for (Matcher numbers = NUMBERS.matcher(fileName); numbers.find(); ) {
      readings.add(
          of(
              fileName.substring(0, numbers.start()),
              numbers.group(1),
              numbers.group(2),
              numbers.end(2) + 1));
    }
    Matcher typed = TYPED_IN.matcher(fileName);
    if (typed.matches()) {
      readings.add(0, of(typed.group(1), typed.group(2), NO_ATTACHMENT, typed.start(3)));
    }
    return readings;
  }

  private static CanvasName of(String prefix, String user, String attachment, int fileStart) {
    Matcher late = LATE.matcher(prefix);
    boolean isLate = late.find();
    String name = isLate ? prefix.substring(0, late.start()) : prefix;
    return new CanvasName(
        name.isEmpty() ? user : name,
        isLate,
        new Key(KeyKind.CANVAS_USER, user),
        attachment,
        fileStart);
  }

  boolean hasAttachment() {
    return !attachment.equals(NO_ATTACHMENT);
  }
}
