package malloclab.grader.text;

import java.util.Collection;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the valid name nearest to a mistyped one. */
public final class Spelling {
  private Spelling() {}

  /** Gives "; did you mean 'x'?", to end a message with. */
  public static String suggest(String typed, Collection<String> valid) {
    String nearest = null;
    int least = Integer.MAX_VALUE;
    for (String name : valid) {
      // The right word under the wrong heading is as near as a slip of one letter.
      int distance = Math.min(2 * distance(typed, name), 3 + 2 * distance(last(typed), last(name)));
      if (distance < least) {
        least = distance;
        nearest = name;
      }
    }
    return nearest == null ? "" : "; did you mean '" + nearest + "'?";
  }

  private static int distance(String a, String b) {
    return LevenshteinDistance.getDefaultInstance().apply(Text.shorten(a, 100), b);
  }

  private static String last(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
