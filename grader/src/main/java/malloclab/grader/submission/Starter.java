package malloclab.grader.submission;

import malloclab.grader.text.Resources;

/** The starter as it is handed out. {@code src/Mm.java} is a copy that a student edits. */
public final class Starter {
  private Starter() {}

  public static String text() {
    return Resources.text("handout/Mm.java");
  }

  /** Comments and layout are no change. */
  public static boolean isUnchanged(SourceFile file) {
    return Outline.tokens(file.text()).equals(Outline.tokens(text()));
  }
}
