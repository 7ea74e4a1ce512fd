package malloclab.grader.course.identity;

/**
 * The row that is a student's, or why none is.
 *
 * @param row its index, or {@link #NO_ROW}
 * @param why the key that found the row; with no row, what is in doubt, or empty if nothing fits
 */
public record Match(int row, String why) {
  public static final int NO_ROW = -1;
  public static final Match NONE = new Match(NO_ROW, "");

  public boolean isFound() {
    return row != NO_ROW;
  }

  public boolean isByName() {
    return isFound() && why.equals(KeyKind.NAME.label());
  }

  static Match doubt(String why) {
    return new Match(NO_ROW, why);
  }
}
