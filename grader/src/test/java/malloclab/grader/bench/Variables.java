package malloclab.grader.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the parameters and local variables that a line can use. */
final class Variables {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "\\b(int|unsigned|bool|boolean|char|void|\\w+_t|[A-Z][a-z]\\w*) (\\**)(\\w+)(?=[,;)]| =)");
  private static final Pattern SIZE_NAME =
      Pattern.compile(
          "(?i).*(size|bytes|need|want|have|total|spare|extra|excess|remainder|room|capacity).*");

  /**
   * @param type the same for all of C's byte pointers
   */
  record Variable(String type, String name) {
    /** In Java an address is an int too, but a student rarely writes one in place of a size. */
    boolean isEasilyConfusedWith(Variable other) {
      return !name.equals(other.name) && type.equals(other.type) && isSize() == other.isSize();
    }

    private boolean isSize() {
      return SIZE_NAME.matcher(name).matches();
    }
  }

  private Variables() {}

  static List<Variable> declaredIn(String text) {
    return DECLARATION
        .matcher(text)
        .results()
        .map(d -> new Variable(d.group(1).replace("void", "char") + d.group(2), d.group(3)))
        .toList();
  }

  /** The indentation shows which earlier blocks have ended. */
  static List<Variable> visibleAt(CodeLine line, AllocatorText text) {
    List<Variable> visible = new ArrayList<>(declaredIn(line.head()));
    int indent = line.indent();
    for (CodeLine earlier : text.before(line)) {
      boolean opensOurBlock = earlier.indent() < indent;
      if (opensOurBlock || (earlier.indent() == indent && earlier.body().endsWith(";"))) {
        visible.addAll(declaredIn(earlier.text()));
      } else if (earlier.number() == earlier.methodStart()) {
        visible.addAll(declaredIn(earlier.head()));
      }
      indent = Math.min(indent, earlier.indent());
    }
    return visible;
  }
}
