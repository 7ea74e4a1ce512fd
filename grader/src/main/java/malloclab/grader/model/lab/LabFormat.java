package malloclab.grader.model.lab;

import java.util.Map;

/**
 * The versions of the lab file, and every way in which they differ. A course's marks must not move
 * when it upgrades, so a change to the marks of honest allocators belongs to the newest format.
 */
public enum LabFormat {
  /** Its defaults are those in {@link Setting}. A file that states no format has this one. */
  ONE(StepCosts.BY_ACCESS, Map.of(), Map.of()),
  TWO(
      StepCosts.BY_PLACE,
      Map.of(Setting.ARRAYS, "true", Setting.SEED_VARIANTS, "16"),
      Map.of(Preset.PKU2023, "score.cutoff=50", Preset.FAIR, "score.kops_max=55000"));

  /** For presets that are named on the command line, and for the lab files printed from them. */
  public static final LabFormat NEWEST = TWO;

  private final StepCosts stepCosts;
  private final Map<Setting, String> changedDefaults;
  private final Map<Preset, String> changedPresets;

  LabFormat(
      StepCosts stepCosts,
      Map<Setting, String> changedDefaults,
      Map<Preset, String> changedPresets) {
    this.stepCosts = stepCosts;
    this.changedPresets = changedPresets;
    this.changedDefaults = changedDefaults;
  }

  /** The value of {@code format} in a lab file. */
  public int number() {
    return ordinal() + 1;
  }

  StepCosts stepCosts() {
    return stepCosts;
  }

  /** More settings for a preset, written as its own are. */
  String changesTo(Preset preset) {
    return changedPresets.getOrDefault(preset, "");
  }

  /** Format 1's presets gained a pointer size later, and their fingerprints must stay the same. */
  boolean fingerprints(Setting setting) {
    return this != ONE || setting != Setting.POINTER_BYTES;
  }

  String defaultOf(Setting setting) {
    return changedDefaults.getOrDefault(setting, setting.standard());
  }
}
