package malloclab.grader.model.trace;

import java.util.Locale;
import java.util.Optional;

/** The courses' trace formats, which differ in their headers and in what they tolerate. */
public enum Dialect {
  CLASSIC("heap hint", "ids", "ops", "weight"),
  CMU2012("weight", "ids", "ops", "ignore_ranges"),
  CMU2016("weight", "ids", "ops", "max_alloc"),
  TWOLINE("ids", "ops"),
  MIT6172("heap hint", "ids", "ops", "weight"),
  CS107,
  SNU;

  private final String[] header;

  Dialect(String... header) {
    this.header = header;
  }

  public static Optional<Dialect> named(String name) {
    for (Dialect dialect : values()) {
      if (dialect.label().equalsIgnoreCase(name)) {
        return Optional.of(dialect);
      }
    }
    return Optional.empty();
  }

  /** Detects the dialect from the integers before the first operation. */
  static Optional<Dialect> detect(long[] integers, int count) {
    return Optional.ofNullable(
        switch (count) {
          case 0 -> CS107;
          case 2 -> TWOLINE;
          case 4 -> integers[0] > 3 ? CLASSIC : integers[3] <= 1 ? CMU2012 : CMU2016;
          default -> null;
        });
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  int headerLength() {
    return header.length;
  }

  String describeHeader() {
    return header.length == 0 ? "none" : String.join(", ", header);
  }

  /** Where the header has a field, or -1. */
  int indexOf(String field) {
    for (int i = 0; i < header.length; i++) {
      if (header[i].equals(field)) {
        return i;
      }
    }
    return -1;
  }

  /** CMU drivers honour the weight, stop after the declared count, and reuse a missing size. */
  public boolean isCmu() {
    return this == CMU2012 || this == CMU2016;
  }
}
