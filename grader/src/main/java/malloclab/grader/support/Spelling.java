package malloclab.grader.support;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the valid name that a mistyped one was probably meant to be. */
public final class Spelling {
  /** A typing mistake changes at most one letter in this many. */
  private static final int LETTERS_PER_MISTAKE = 3;

  private Spelling() {}

  /** Gives "; did you mean 'x'?" to end a message with, or nothing if no name is near enough. */
  public static String suggest(String typed, Collection<String> valid) {
    return nearest(typed, valid).map(Spelling::suggest).orElse("");
  }

  /** The same ending, for a name that is already chosen. */
  public static String suggest(String name) {
    return "; did you mean '" + name + "'?";
  }

  /** The nearest name, if it is near enough. Of those that are equally near, it is the first. */
  public static Optional<String> nearest(String typed, Collection<String> valid) {
    String word = Text.shorten(typed, 100).toLowerCase(Locale.ROOT);
    String nearest = null;
    int least = Integer.MAX_VALUE;
    for (String name : valid) {
      int cost = cost(word, name.toLowerCase(Locale.ROOT));
      if (cost < least) {
        least = cost;
        nearest = name;
      }
    }
    return Optional.ofNullable(nearest);
  }

  /** The right word under the wrong heading, or the start of a name, is about one mistake away. */
  private static int cost(String typed, String name) {
    int cost = isNear(typed, name) ? 2 * mistakes(typed, name) : Integer.MAX_VALUE;
    if (isNear(last(typed), last(name)) && !last(name).equals("rep")) {
      cost = Math.min(cost, 3 + 2 * mistakes(last(typed), last(name)));
    }
    return typed.length() >= LETTERS_PER_MISTAKE && name.startsWith(typed)
        ? Math.min(cost, 3)
        : cost;
  }

  private static boolean isNear(String typed, String name) {
    return mistakes(typed, name)
        <= Math.max(1, Math.min(typed.length(), name.length()) / LETTERS_PER_MISTAKE);
  }

  /** The fewest letters to add, remove, change or swap with a neighbour. */
  private static int mistakes(String a, String b) {
    int[][] fewest = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          fewest[i][j] = i + j;
          continue;
        }
        int changed = fewest[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        fewest[i][j] = Math.min(changed, 1 + Math.min(fewest[i - 1][j], fewest[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          fewest[i][j] = Math.min(fewest[i][j], fewest[i - 2][j - 2] + 1);
        }
      }
    }
    return fewest[a.length()][b.length()];
  }

  private static String last(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
