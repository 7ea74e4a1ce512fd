package malloclab.grader.model.submission;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import malloclab.grader.model.trace.Placement;
import malloclab.grader.support.InputException;
import malloclab.grader.support.Spelling;

/**
 * The reference allocators, by name. They are named as text and never linked, because a student's
 * handout is this program without them.
 */
public enum BuiltIn {
  IMPLICIT("ImplicitAllocator", "fit=first"),
  EXPLICIT("ExplicitAllocator", "fit=first"),
  SEGLIST("SeglistAllocator", "threshold=96"),
  STAFF("StaffAllocator"),
  LINKED("LinkedAllocator", "header=32", "fit=first"),
  TINY("TinyAllocator");

  /** Where the reference allocators lie in a jar. */
  public static final String PACKAGE_PATH = "malloclab/allocators/";

  private static final int MIN_HEADER = 16;
  private static final int MAX_HEADER = 4096;

  private final String simpleName;
  private final List<String> defaults;

  /** {@code defaults} are the options, in the order of the constructor's parameters. */
  BuiltIn(String simpleName, String... defaults) {
    this.simpleName = simpleName;
    this.defaults = List.of(defaults);
  }

  /** Reads {@code NAME[:OPTION=VALUE,...]}. Empty if the name is not that of a built-in. */
  public static Optional<Submission> parse(String argument) {
    int colon = argument.indexOf(':');
    String name = colon < 0 ? argument : argument.substring(0, colon);
    for (BuiltIn builtIn : values()) {
      if (builtIn.label().equals(name)) {
        return Optional.of(builtIn.with(argument, colon < 0 ? "" : argument.substring(colon + 1)));
      }
    }
    return Optional.empty();
  }

  /** False in a handout. */
  public static boolean areIncluded() {
    return BuiltIn.class.getResource("/" + PACKAGE_PATH + IMPLICIT.simpleName + ".class") != null;
  }

  public static List<String> labels() {
    List<String> labels = new ArrayList<>();
    for (BuiltIn builtIn : values()) {
      labels.add(builtIn.label());
    }
    return labels;
  }

  /** The labels that work in this copy of the program. A handout has none. */
  public static List<String> includedLabels() {
    return areIncluded() ? labels() : List.of();
  }

  private String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  private Submission with(String argument, String options) {
    String path = PACKAGE_PATH + simpleName;
    if (!areIncluded()) {
      throw new InputException(argument + ": the reference allocators are not part of a handout");
    }
    List<String> keys = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (String option : defaults) {
      keys.add(option.split("=")[0]);
      values.add(value(argument, option.split("=")));
    }
    for (String option : options.isEmpty() ? new String[0] : options.split(",")) {
      String[] parts = option.split("=", 2);
      if (parts.length < 2 || !keys.contains(parts[0])) {
        String takes =
            keys.isEmpty() ? "no options" : "options such as " + String.join(",", defaults);
        String suggestion = keys.contains(parts[0]) ? "" : Spelling.suggest(parts[0], keys);
        throw new InputException(
            argument + ": " + label() + " takes " + takes + ", not '" + option + "'" + suggestion);
      }
      values.set(keys.indexOf(parts[0]), value(argument, parts));
    }
    return new Submission(
        argument, Submission.Origin.BUILT_IN, List.of(), path, List.copyOf(values), List.of());
  }

  /** An option's value as its constructor takes it: an enum constant's name, or an int. */
  private static String value(String argument, String[] option) {
    String text = option[1];
    return switch (option[0]) {
      case "fit" -> {
        if (!Placement.FITS.contains(text)) {
          String cause = ": fit is first, next, best or worst, not '" + text + "'";
          throw new InputException(argument + cause + Spelling.suggest(text, Placement.FITS));
        }
        yield text.toUpperCase(Locale.ROOT);
      }
      case "threshold" ->
          text.equals("off")
              ? Integer.toString(Integer.MAX_VALUE)
              : number(
                  argument, text, 0, Integer.MAX_VALUE, "threshold is a size in bytes, or off");
      case "header" -> number(argument, text, MIN_HEADER, MAX_HEADER, "header is 16 to 4096 bytes");
      default -> throw new IllegalStateException("no case reads the option " + option[0]);
    };
  }

  private static String number(String argument, String text, int min, int max, String rule) {
    try {
      int value = Integer.parseInt(text);
      if (value >= min && value <= max) {
        return Integer.toString(value);
      }
      throw new NumberFormatException();
    } catch (NumberFormatException e) {
      throw new InputException(argument + ": " + rule + ", not '" + text + "'");
    }
  }
}
