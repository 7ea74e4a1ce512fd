package malloclab.grader.model.submission;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The languages that an allocator may be written in. Each has its {@link Conventions} here, a
 * compiler in {@code ProgramBuilder}, and a measure of state in {@code StateCheck}.
 */
public enum Language {
  JAVA(new JavaConventions()),
  C(new CConventions());

  /** Of the built-in allocators, and of the starter in a handout. */
  public static final Language DEFAULT = JAVA;

  private final Conventions conventions;

  Language(Conventions conventions) {
    this.conventions = conventions;
  }

  public Conventions conventions() {
    return conventions;
  }

  /** As lab files and options spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The language whose source files are named like this. */
  public static Optional<Language> ofName(String path) {
    for (Language language : values()) {
      if (language.conventions.ownsName(path)) {
        return Optional.of(language);
      }
    }
    return Optional.empty();
  }

  public static boolean isSource(String path) {
    return ofName(path).isPresent();
  }

  /** False for a C header, which is source code, but is never a student's allocator by itself. */
  public static boolean isMainSource(String path) {
    Optional<Language> language = ofName(path);
    return language.isPresent() && !language.get().conventions.isHeader(path);
  }

  /** For a file whose name says nothing. It need not compile, since its errors are feedback too. */
  public static Optional<Language> ofContent(String text) {
    boolean isBinary = text.startsWith("%PDF") || text.indexOf('\0') >= 0;
    return Stream.of(values())
        .filter(language -> !isBinary && language.conventions.ownsText(text))
        .findFirst();
  }

  /** Where {@code ./grade} looks for an allocator if none is named, in order. */
  public static List<String> usualPaths() {
    List<String> paths = new ArrayList<>();
    for (Language language : values()) {
      paths.addAll(language.conventions.usualPaths());
    }
    return paths;
  }

  /** The names of all languages, for messages. */
  public static String names() {
    return Stream.of(values())
        .map(language -> language.conventions.name())
        .collect(Collectors.joining(" or "));
  }

  /** The extensions of all languages, for messages. */
  public static String extensions() {
    return Stream.of(values())
        .map(language -> language.conventions.extension())
        .collect(Collectors.joining(" or "));
  }
}
