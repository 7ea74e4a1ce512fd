package malloclab.grader.cli;

import java.util.concurrent.Callable;
import malloclab.grader.model.lab.LabTemplate;
import malloclab.grader.model.lab.Preset;
import malloclab.grader.support.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code grade lab [PRESET]}. */
@Command(
    name = "lab",
    description = "List the presets, or print one as a commented lab file to start from.")
final class LabCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "NAME|FILE", description = "A preset or a lab file.")
  private @Nullable String name;

  @Override
  public Integer call() {
    if (name != null) {
      Terminal.OUT.print(LabTemplate.render(LabOptions.base(name).checked()));
      return Exit.OK;
    }
    for (Preset preset : Preset.values()) {
      Terminal.say(Text.left(preset.label(), 20) + preset.summary());
    }
    return Exit.OK;
  }
}
