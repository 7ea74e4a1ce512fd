package malloclab.grader.course.handout;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import malloclab.grader.model.lab.Clock;
import malloclab.grader.model.lab.Lab;
import malloclab.grader.model.lab.Setting;
import malloclab.grader.support.Text;

/** The part of a handout's README that says how this course computes the mark. */
final class MarkSection {
  private MarkSection() {}

  /** {@code seeded} is whether the course's own lab has a seed. */
  static String of(Lab lab, boolean seeded) {
    List<String> lines = new ArrayList<>();
    if (lab.number(Setting.CORRECT_POINTS) > 0) {
      lines.add("Valid traces earn up to " + lab.text(Setting.CORRECT_POINTS) + " points.");
    }
    lines.add(
        ramp(
            lab,
            "Utilisation",
            Setting.UTIL_POINTS,
            percent(lab, Setting.UTIL_MIN),
            percent(lab, Setting.UTIL_MAX)));
    lines.add(
        ramp(
            lab,
            "Throughput",
            Setting.THRU_POINTS,
            kops(lab, Setting.KOPS_MIN),
            kops(lab, Setting.KOPS_MAX)));
    if (lab.number(Setting.CUTOFF) > 0) {
      lines.add(
          "If these two add up to less than " + lab.text(Setting.CUTOFF) + ", they count as 0.");
    }
    if (lab.number(Setting.HAND_POINTS) > 0) {
      lines.add("The course staff give up to " + lab.text(Setting.HAND_POINTS) + " more points.");
    }
    lines.add(
        lab.clock() == Clock.STEPS
            ? "Throughput is counted in [steps](docs/student-guide.md#steps), so it is the same on every machine."
            : "Throughput is measured in real time, so it depends on the machine.");
    if (seeded) {
      lines.add(
          "Your mark uses a secret *seed*, which changes each request size a little."
              + " To see about what you will get, run `./grade --seed 1`.");
    }
    return "\n## Your mark\n\n- " + String.join("\n- ", lines) + "\n";
  }

  private static String ramp(Lab lab, String what, Setting points, String low, String high) {
    return what
        + " earns 0 points at "
        + low
        + ", and rises evenly to "
        + lab.text(points)
        + " points at "
        + high
        + ".";
  }

  private static String percent(Lab lab, Setting setting) {
    return new BigDecimal(lab.text(setting)).movePointRight(2).toPlainString() + "%";
  }

  private static String kops(Lab lab, Setting setting) {
    return Text.fixed(lab.number(setting), 0) + " Kops";
  }
}
