package malloclab.grader.lab;

import java.util.Map;

/**
 * The versions of the lab file, and every way in which they differ. A course's marks must not move
 * when it upgrades, so a change to the marks of honest allocators belongs to the newest format.
 */
public enum LabFormat {
  /** Its defaults are those in {@link Setting}. A file that states no format has this one. */
  ONE(Map.of()),
  TWO(Map.of(Setting.ARRAYS, "true"));

  /** For presets that are named on the command line, and for the lab files printed from them. */
  public static final LabFormat NEWEST = TWO;

  private final Map<Setting, String> changedDefaults;

  LabFormat(Map<Setting, String> changedDefaults) {
    this.changedDefaults = changedDefaults;
  }

  /** The value of {@code format} in a lab file. */
  public int number() {
    return ordinal() + 1;
  }

  String defaultOf(Setting setting) {
    return changedDefaults.getOrDefault(setting, setting.standard());
  }
}
