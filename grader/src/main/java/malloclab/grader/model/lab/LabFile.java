package malloclab.grader.model.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import malloclab.grader.support.Encodings;
import malloclab.grader.support.InputException;
import malloclab.grader.support.Spelling;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads {@code lab.toml}. */
public final class LabFile {

  private static final int MAX_BYTES = 1 << 20;
  private static final List<String> WEIGHT_PARTS = List.of("util", "throughput");

  private final Path file;
  private final TomlParseResult toml;
  private Lab lab = Lab.standard();

  private LabFile(Path file, TomlParseResult toml) {
    this.file = file;
    this.toml = toml;
  }

  public static Lab read(Path file) {
    TomlParseResult toml = Toml.parse(text(file));
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().get(0);
      throw InputException.at(
          file.toString(),
          error.position().line(),
          "this is not valid TOML: " + error.getMessage());
    }
    return new LabFile(file, toml).read();
  }

  private static String text(Path file) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new InputException(file + ": is over 1 MiB, too large for a lab file");
      }
      byte[] bytes = Files.readAllBytes(file);
      String text = Encodings.decodeUnicode(bytes).orElseGet(() -> withLegacyComments(file, bytes));
      return text.replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  /** The code page cannot be detected from the bytes. That matters only outside comments. */
  private static String withLegacyComments(Path file, byte[] bytes) {
    List<String> lines = new String(bytes, ISO_8859_1).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).split("#", 2)[0].chars().anyMatch(c -> c >= 0x80)) {
        throw InputException.at(file.toString(), i + 1L, "this is not UTF-8; save it as UTF-8");
      }
    }
    return String.join("\n", lines).replaceAll("[^\\x00-\\x7f]", "?");
  }

  private Lab read() {
    if (toml.isEmpty()) {
      throw new InputException(
          file + ":1: the lab file is empty; './grade lab csapp' prints one to start from");
    }
    LabFormat format = format();
    lab = Lab.standard(format);
    Object preset = toml.get("preset");
    if (preset != null) {
      String name = preset.toString();
      String unknown = origin(List.of("preset")) + ": unknown preset '" + name + "'";
      lab =
          Preset.named(name)
              .orElseThrow(
                  () -> new InputException(unknown + Spelling.suggest(name, Preset.labels())))
              .lab(format);
    }
    lab = lab.with(Setting.NAME, String.valueOf(file.getFileName()), file.toString());
    readTable(toml, List.of());
    resolveTraces();
    resolveHeaders();
    return lab;
  }

  private LabFormat format() {
    Object stated = toml.get("format");
    int newest = LabFormat.NEWEST.number();
    if (stated == null) {
      return LabFormat.ONE;
    }
    if (stated instanceof Long version && version >= 1 && version <= newest) {
      return LabFormat.values()[version.intValue() - 1];
    }
    String cause =
        stated instanceof Long version && version > newest
            ? "format " + version + " needs a newer version of this program"
            : "format must be a number from 1 to " + newest;
    throw new InputException(origin(List.of("format")) + ": " + cause);
  }

  private void readTable(TomlTable table, List<String> prefix) {
    for (List<String> path : inFileOrder(table, prefix)) {
      String key = String.join(".", path);
      Object value = toml.get(path);
      if (key.equals(Lab.WEIGHTS)) {
        readWeights(path, value);
      } else if (value instanceof TomlTable inner && isHeading(key)) {
        readTable(inner, path);
      } else if (value instanceof TomlTable inner && Setting.withKey(key) == null) {
        throw unknownHeading(path, inner);
      } else if (!key.equals("format") && !key.equals("preset")) {
        Setting setting = Lab.setting(key, origin(path));
        lab = lab.with(setting, flatten(setting, value, path), origin(path));
      }
    }
  }

  private static boolean isHeading(String key) {
    return Setting.keys().stream().anyMatch(valid -> valid.startsWith(key + "."));
  }

  private InputException unknownHeading(List<String> path, TomlTable table) {
    String heading = String.join(".", path);
    List<String> valid =
        List.of("heap", "traces", Lab.WEIGHTS, "score", "rules", "limits", "c", "report");
    String first =
        table.isEmpty() ? "" : " of '" + heading + "." + table.keySet().iterator().next() + "'";
    return new InputException(
        origin(path)
            + ": unknown table '"
            + heading
            + "'"
            + first
            + Spelling.suggest(heading, valid));
  }

  private String flatten(Setting setting, Object value, List<String> path) {
    boolean list = setting.type() == ValueType.LIST;
    if (list && value instanceof TomlArray array) {
      if (array.toList().stream().allMatch(String.class::isInstance)) {
        return String.join(
            ValueType.SEPARATOR, array.toList().stream().map(Object::toString).toList());
      }
    } else if (!(value instanceof TomlArray || value instanceof TomlTable)) {
      return String.valueOf(value);
    }
    String expected = list ? "a list of file names" : "a single value";
    throw new InputException(origin(path) + ": " + setting.key() + " must be " + expected);
  }

  private void readWeights(List<String> path, Object value) {
    if (!(value instanceof TomlTable table)) {
      throw new InputException(origin(path) + ": expected a table, as in \"random.rep\" = 2");
    }
    for (List<String> entry : inFileOrder(table, path)) {
      readWeight(entry.get(path.size()), entry);
    }
  }

  private void readWeight(String trace, List<String> path) {
    if (!(toml.get(path) instanceof TomlTable table)) {
      String weight = String.valueOf(toml.get(path));
      lab = lab.withWeight(trace, weight, weight, origin(path));
    } else if (WEIGHT_PARTS.containsAll(table.keySet())) {
      lab = lab.withWeight(trace, part(table, "util"), part(table, "throughput"), origin(path));
    } else {
      // An unquoted name such as random.rep is a dotted key to TOML.
      for (List<String> inner : inFileOrder(table, path)) {
        readWeight(trace + "." + inner.get(path.size()), inner);
      }
    }
  }

  private static String part(TomlTable weight, String name) {
    return weight.contains(name) ? String.valueOf(weight.get(name)) : "1";
  }

  /** Makes the traces' paths independent of the current folder. */
  private void resolveTraces() {
    String dir = lab.text(Setting.TRACE_DIR);
    Setting setting = dir.isEmpty() ? Setting.TRACE_FILES : Setting.TRACE_DIR;
    String origin = lab.origin(setting.key());
    try {
      lab =
          dir.isEmpty()
              ? lab.withTraceFiles(
                  lab.traceFiles().stream().map(name -> resolve(name)).toList(), origin)
              : lab.with(setting, resolve(dir), origin);
    } catch (InvalidPathException e) {
      throw new InputException(origin + ": " + e.getMessage());
    }
  }

  private void resolveHeaders() {
    List<String> paths = new ArrayList<>();
    String origin = lab.origin(Setting.HEADERS.key());
    try {
      for (String header : ValueType.items(lab.text(Setting.HEADERS))) {
        paths.add(resolve(header));
      }
    } catch (InvalidPathException e) {
      throw new InputException(origin + ": " + e.getMessage());
    }
    lab = paths.isEmpty() ? lab : lab.withHeaders(paths, origin);
  }

  private String resolve(String path) {
    return file.resolveSibling(path).toString();
  }

  private List<List<String>> inFileOrder(TomlTable table, List<String> prefix) {
    List<List<String>> paths = new ArrayList<>();
    for (String name : table.keySet()) {
      List<String> path = new ArrayList<>(prefix);
      path.add(name);
      paths.add(path);
    }
    paths.sort(Comparator.comparingInt(this::line));
    return paths;
  }

  private int line(List<String> path) {
    TomlPosition position = toml.inputPositionOf(path);
    return position == null ? 1 : position.line();
  }

  private String origin(List<String> path) {
    return file + ":" + line(path);
  }
}
