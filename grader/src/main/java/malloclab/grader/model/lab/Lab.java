package malloclab.grader.model.lab;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import malloclab.grader.model.submission.Language;
import malloclab.grader.model.submission.SourceFile;
import malloclab.grader.model.submission.Submission;
import malloclab.grader.model.trace.Weight;
import malloclab.grader.support.InputException;
import malloclab.grader.support.Spelling;
import org.jspecify.annotations.Nullable;

/** A value for every {@link Setting}, and the traces' weights. Immutable. */
public final class Lab {
  static final String WEIGHTS = "traces.weights";

  private static final String OVERRIDE = "--set ";
  private static final ValueType WEIGHT = ValueType.of(ValueKind.NUMBER, 0, 1000);

  private final LabFormat format;
  private final Map<Setting, String> values;
  private final SortedMap<String, Weight> weights;

  /** Where each setting or weight was given, by key, for errors that are found later. */
  private final Map<String, String> origins;

  private final List<String> notes;

  private Lab(
      LabFormat format,
      Map<Setting, String> values,
      SortedMap<String, Weight> weights,
      Map<String, String> origins,
      List<String> notes) {
    this.format = format;
    this.notes = notes;
    this.values = values;
    this.weights = weights;
    this.origins = origins;
  }

  /** The CS:APP lab. */
  public static Lab standard() {
    return standard(LabFormat.NEWEST);
  }

  static Lab standard(LabFormat format) {
    Map<Setting, String> values = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      values.put(setting, format.defaultOf(setting));
    }
    return new Lab(format, values, new TreeMap<>(), new TreeMap<>(), List.of());
  }

  /** Applies {@code KEY=VALUE}, as typed after {@code --set}. */
  public Lab override(String assignment) {
    int equals = assignment.indexOf('=');
    String origin = OVERRIDE + assignment;
    if (equals < 0) {
      throw new InputException(origin + ": expected KEY=VALUE, such as heap.max=100MiB");
    }
    String key = assignment.substring(0, equals).strip();
    String value = unquote(assignment.substring(equals + 1).strip());
    if (key.startsWith(WEIGHTS + ".")) {
      String[] parts = value.split(",", 2);
      String trace = unquote(key.substring(WEIGHTS.length() + 1));
      return withWeight(trace, parts[0], parts[parts.length - 1], origin);
    }
    Setting setting = setting(key, origin);
    boolean list = setting.type() == ValueType.LIST;
    return withoutTracesReplacedBy(setting)
        .with(setting, list ? value.replace(",", ValueType.SEPARATOR) : value, origin);
  }

  /**
   * A new folder replaces the lab file's list of files, and a new suite replaces its folder too.
   * What another option chose is kept, so the order of options does not matter.
   */
  private Lab withoutTracesReplacedBy(Setting setting) {
    Lab changed = copy();
    if ((setting == Setting.SUITE || setting == Setting.TRACE_DIR)
        && !isOverridden(Setting.TRACE_FILES)) {
      changed.values.put(Setting.TRACE_FILES, "");
    }
    if (setting == Setting.SUITE && !isOverridden(Setting.TRACE_DIR)) {
      changed.values.put(Setting.TRACE_DIR, "");
    }
    return changed;
  }

  /** Whether {@code --set} gave a setting its value. */
  public boolean isOverridden(Setting setting) {
    return origin(setting.key()).startsWith(OVERRIDE);
  }

  /** Adds to what a report says about how this lab was chosen. */
  public Lab noting(String note) {
    List<String> more = new ArrayList<>(notes);
    more.add(note);
    return new Lab(format, values, weights, origins, List.copyOf(more));
  }

  List<String> notes() {
    return notes;
  }

  public LabFormat format() {
    return format;
  }

  static Setting setting(String key, String origin) {
    Setting setting = Setting.withKey(key);
    if (setting == null) {
      List<String> valid = Setting.keys();
      valid.addAll(List.of("format", "preset", WEIGHTS));
      throw new InputException(
          origin + ": unknown key '" + key + "'" + Spelling.suggest(key, valid));
    }
    return setting;
  }

  /** Sets one value, or refuses it with its {@code origin}: a file and line, or an option. */
  public Lab with(Setting setting, String value, String origin) {
    Lab changed = copy();
    try {
      changed.values.put(setting, setting.type().parse(value));
    } catch (ValueType.BadValue e) {
      throw new InputException(origin + ": " + setting.key() + " " + e.getMessage());
    }
    changed.origins.put(setting.key(), origin);
    return changed;
  }

  public Lab withTraceFiles(List<String> files, String origin) {
    return with(Setting.TRACE_FILES, String.join(ValueType.SEPARATOR, files), origin);
  }

  public Lab withHeaders(List<String> paths, String origin) {
    return with(Setting.HEADERS, String.join(ValueType.SEPARATOR, paths), origin);
  }

  /** Forgets the folder and files, so that another choice of traces can replace them. */
  public Lab withoutTraces() {
    Lab changed = copy();
    changed.values.put(Setting.TRACE_DIR, "");
    changed.values.put(Setting.TRACE_FILES, "");
    return changed;
  }

  /** Keeps only the weights of these traces. */
  public Lab withWeightsOf(List<String> traces) {
    Lab changed = copy();
    changed.weights.keySet().retainAll(traces);
    for (String name : weights.keySet()) {
      if (!traces.contains(name) && origin(WEIGHTS + "." + name).startsWith(OVERRIDE)) {
        changed =
            changed.noting(
                name + " is not among the traces, so the weight given to it was not used");
      }
    }
    return changed;
  }

  Lab withWeight(String trace, String util, String throughput, String origin) {
    Lab changed = copy();
    try {
      changed.weights.put(
          trace,
          new Weight(
              Double.parseDouble(WEIGHT.parse(util)),
              Double.parseDouble(WEIGHT.parse(throughput))));
    } catch (ValueType.BadValue e) {
      throw new InputException(origin + ": the weight of " + trace + " " + e.getMessage());
    }
    changed.origins.put(WEIGHTS + "." + trace, origin);
    return changed;
  }

  /** Refuses settings that are each valid but contradict one another. */
  public Lab checked() {
    requireBelow(Setting.UTIL_MIN, Setting.UTIL_MAX);
    requireBelow(Setting.KOPS_MIN, Setting.KOPS_MAX);
    if (maxIndex() == 0) {
      throw new InputException(origin(Setting.THRU_POINTS.key()) + ": the lab has no points");
    }
    headers();
    return this;
  }

  private void requireBelow(Setting low, Setting high) {
    if (number(low) >= number(high)) {
      String blamed = origins.getOrDefault(low.key(), "");
      boolean lowIsUsers = !blamed.isEmpty() && !blamed.equals(Preset.ORIGIN);
      throw new InputException(
          String.format(
              "%s: %s (%s) must be below %s (%s)",
              lowIsUsers ? blamed : origin(high.key()),
              low.key(),
              text(low),
              high.key(),
              text(high)));
    }
  }

  /** Where a key got its value. */
  public String origin(String key) {
    return origins.getOrDefault(key, Preset.ORIGIN);
  }

  public String text(Setting setting) {
    return values.getOrDefault(setting, setting.standard());
  }

  public double number(Setting setting) {
    return Double.parseDouble(text(setting));
  }

  public long whole(Setting setting) {
    return Long.parseLong(text(setting));
  }

  public boolean flag(Setting setting) {
    return text(setting).equals("true");
  }

  public List<String> traceFiles() {
    return ValueType.items(text(Setting.TRACE_FILES));
  }

  /** The traces, the folder of traces and the headers that it names. */
  public List<Path> namedFiles() {
    Path folder = Path.of(text(Setting.TRACE_DIR));
    List<Path> named =
        new ArrayList<>(text(Setting.TRACE_DIR).isEmpty() ? List.of() : List.of(folder));
    traceFiles().forEach(file -> named.add(folder.resolve(file)));
    ValueType.items(text(Setting.HEADERS)).forEach(header -> named.add(Path.of(header)));
    return named;
  }

  /** Reads the C headers that the lab names. Each goes by its name, without its folder. */
  public List<SourceFile> headers() {
    List<SourceFile> headers = new ArrayList<>();
    Set<String> names = new HashSet<>();
    String origin = origin(Setting.HEADERS.key()) + ": " + Setting.HEADERS.key() + ": ";
    for (String path : ValueType.items(text(Setting.HEADERS))) {
      String name = new File(path).getName();
      if (!names.add(name)) {
        throw new InputException(origin + "two headers are named " + name);
      }
      try (InputStream in = Files.newInputStream(Path.of(path))) {
        headers.add(new SourceFile(name, in.readNBytes(Submission.MAX_BYTES), Language.C));
      } catch (IOException e) {
        throw new InputException(
            origin + InputException.cannot("read", Path.of(path), e).getMessage());
      }
    }
    return headers;
  }

  /** Null if any language may be used. */
  public @Nullable Language requiredLanguage() {
    for (Language language : Language.values()) {
      if (language.label().equals(text(Setting.LANGUAGE))) {
        return language;
      }
    }
    return null;
  }

  public Clock clock() {
    return text(Setting.CLOCK).equals("steps") ? Clock.STEPS : Clock.WALL;
  }

  /** Whether a lab file, preset or option names the clock, or it is merely the default. */
  public boolean choosesClock() {
    return origins.containsKey(Setting.CLOCK.key());
  }

  public OptionalLong seed() {
    return text(Setting.SEED).equals("none")
        ? OptionalLong.empty()
        : OptionalLong.of(whole(Setting.SEED));
  }

  public int heapLimit() {
    return (int) whole(Setting.HEAP_MAX);
  }

  public double maxIndex() {
    return number(Setting.CORRECT_POINTS)
        + number(Setting.UTIL_POINTS)
        + number(Setting.THRU_POINTS);
  }

  /** The most that the grader and the staff give together. */
  public double fullMark() {
    return maxIndex() + number(Setting.HAND_POINTS);
  }

  public SortedMap<String, Weight> weights() {
    return Collections.unmodifiableSortedMap(weights);
  }

  /** The settings that can change a mark, as {@code key=value}. */
  List<String> markingSettings() {
    List<String> lines = new ArrayList<>();
    if (format != LabFormat.ONE) {
      lines.add("format=" + format.number());
    }
    for (Setting setting : Setting.values()) {
      // Defaults are left out, so a lab's fingerprint stays the same when a later version adds a
      // setting.
      if (setting.affectsMarks()
          && !text(setting).equals(setting.standard())
          && format.fingerprints(setting)
          && (setting != Setting.SEED_VARIANTS || seed().isPresent())) {
        lines.add(setting.key() + "=" + text(setting));
      }
    }
    return lines;
  }

  static String plain(double number) {
    return ValueType.plain(BigDecimal.valueOf(number));
  }

  private Lab copy() {
    return new Lab(
        format, new EnumMap<>(values), new TreeMap<>(weights), new TreeMap<>(origins), notes);
  }

  private static String unquote(String text) {
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? text.substring(1, text.length() - 1) : text;
  }
}
