package malloclab.grader.model.lab;

import java.util.Map;
import malloclab.grader.model.trace.Weight;

/** Writes a lab as a commented file, which {@link LabFile} reads back as the same lab. */
public final class LabTemplate {
  private LabTemplate() {}

  public static String render(Lab lab) {
    StringBuilder out = new StringBuilder();
    out.append("# A malloclab lab. ./grade reads lab.toml from the current folder.\n");
    out.append(
        "# Only the key \"format\" is required. A key that you leave out has its default value.\n");
    out.append("format = ").append(lab.format().number()).append("\n\n");
    String heading = "";
    for (Setting setting : Setting.values()) {
      int dot = setting.key().indexOf('.');
      String table = setting.key().substring(0, Math.max(0, dot));
      if (!table.equals(heading)) {
        out.append(heading.equals("traces") ? weights(lab) : "");
        out.append("\n[").append(table).append("]\n");
        heading = table;
      }
      String value = lab.text(setting);
      // An autograder uses the steps clock unless the file names a clock. So the default clock is
      // not written as a choice.
      boolean unset =
          value.isEmpty()
              || setting == Setting.SEED && lab.seed().isEmpty()
              || setting == Setting.CLOCK && !lab.choosesClock();
      out.append("# ").append(setting.purpose()).append('\n').append(unset ? "# " : "");
      out.append(setting.key().substring(dot + 1)).append(" = ");
      out.append(setting.type().toToml(value)).append('\n');
    }
    return out.toString();
  }

  private static String weights(Lab lab) {
    StringBuilder out = new StringBuilder("\n[" + Lab.WEIGHTS + "]\n");
    out.append("# How much each trace counts; 0 is checked but not scored. For example:\n");
    out.append("# \"random.rep\" = 2\n");
    out.append("# \"realloc.rep\" = { util = 1, throughput = 0 }\n");
    for (Map.Entry<String, Weight> entry : lab.weights().entrySet()) {
      out.append(ValueType.quote(entry.getKey()));
      out.append(" = { util = ").append(Lab.plain(entry.getValue().util()));
      out.append(", throughput = ").append(Lab.plain(entry.getValue().throughput())).append(" }\n");
    }
    return out.toString();
  }
}
