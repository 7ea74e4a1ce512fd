package malloclab.grader.report;

/**
 * How a text report is to look.
 *
 * @param command the command, with its allocator and lab options, on which to build suggestions
 * @param autograder whether to end with the lines that course scripts look for
 * @param shrunkTo where the shrunken trace was written, or empty
 */
public record Style(boolean colour, String command, boolean autograder, String shrunkTo) {
  /** For a file that a student will read, away from the command that made it. */
  public static final Style FEEDBACK = new Style(false, "./grade", false, "");

  public Style withoutColour() {
    return new Style(false, command, autograder, shrunkTo);
  }

  String red(String text) {
    return paint("1;31", text);
  }

  String bold(String text) {
    return paint("1", text);
  }

  String blue(String text) {
    return paint("1;34", text);
  }

  private String paint(String code, String text) {
    return colour ? "\033[" + code + "m" + text + "\033[0m" : text;
  }
}
