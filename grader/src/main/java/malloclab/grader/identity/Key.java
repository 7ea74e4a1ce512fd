package malloclab.grader.identity;

import java.util.Locale;

/** One way of saying who a student is. Keys are compared only with keys of the same meaning. */
public record Key(Kind kind, String text) {
  /** The strongest first. */
  public enum Kind {
    CANVAS_USER("Canvas id"),
    MOODLE_PARTICIPANT("Moodle participant id"),
    BRIGHTSPACE_USER("Brightspace id"),
    /** No gradebook has this or the next, so they match no row. */
    CANVAS_ANONYMOUS("anonymous Canvas id"),
    MOODLE_GROUP("Moodle group id"),
    STUDENT_NUMBER("student number (SIS id)"),
    LOGIN("login"),
    EMAIL("email"),
    /** What a TA typed, which may be any of the others. */
    TYPED("text"),
    /** The name of a folder or file, which may be any of the others except a site's own id. */
    FILE_NAME("file name"),
    NAME("name");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }

    /** Whether two people can never share one, and its meaning is known. */
    boolean isExact() {
      return compareTo(EMAIL) <= 0;
    }

    boolean isSiteId() {
      return compareTo(STUDENT_NUMBER) < 0;
    }
  }

  /** The text without what sites and spreadsheets change: case, and a number's zeros. */
  String comparable() {
    String lower = kind == Kind.CANVAS_ANONYMOUS ? text : text.toLowerCase(Locale.ROOT);
    boolean isNumber = kind.compareTo(Kind.STUDENT_NUMBER) <= 0 && lower.matches("\\d+([.,]0+)?");
    return isNumber ? lower.replaceFirst("[.,]0+$", "").replaceFirst("^0+(?=.)", "") : lower;
  }

  /** The same text, taken to have another meaning. */
  Key as(Kind other) {
    return new Key(other, text);
  }

  @Override
  public String toString() {
    return kind.label() + " " + text;
  }
}
