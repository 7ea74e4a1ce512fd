package malloclab.grader.submission;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import malloclab.grader.text.Resources;

/** The starter as it is handed out. {@code src/Mm.java} is a copy that a student edits. */
public final class Starter {
  private Starter() {}

  public static String text() {
    return Resources.text("handout/Mm.java");
  }

  public static Submission submission() {
    return Submission.uploaded(List.of(new SourceFile("Mm.java", text().getBytes(UTF_8))));
  }
}
