package malloclab.grader.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import malloclab.grader.compile.ProgramBuilder;
import malloclab.grader.model.lab.Conditions;
import malloclab.grader.model.lab.Lab;
import malloclab.grader.model.lab.Suite;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.submission.Build;
import malloclab.grader.model.submission.BuildSettings;
import malloclab.grader.model.submission.Program;
import malloclab.grader.model.submission.Submission;
import malloclab.grader.pipeline.Toolchain;
import malloclab.grader.worker.replay.Replay;
import malloclab.grader.worker.replay.ReplayMemory;
import malloclab.grader.worker.runtime.LoadedProgram;

/** Compiles and replays in the test's own JVM, which is far quicker than the real command. */
public final class InProcess {
  private static final ProgramBuilder BUILDER = new ProgramBuilder(scratch());

  private InProcess() {}

  private static Path scratch() {
    try {
      Path folder = Files.createTempDirectory("scratch");
      folder.toFile().deleteOnExit();
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Build build(Submission submission) {
    return build(submission, Toolchain.settingsFor(submission, Lab.standard()));
  }

  public static Build build(Submission submission, BuildSettings settings) {
    try {
      return BUILDER.build(submission, settings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Build build(Source source) {
    return build(new Pack().with("Mm.java", source).uploaded());
  }

  public static Program program(Source source) {
    Build build = build(source);
    assertThat(build.refusal()).isNull();
    return build.program();
  }

  /** The fault on a short trace, or null. Each override is as after {@code --set}. */
  public static Fault replay(Source source, String... overrides) {
    Lab lab = Lab.standard().override("traces.files=short2.rep");
    for (String override : overrides) {
      lab = lab.override(override);
    }
    LoadedProgram program = new LoadedProgram(program(source), List.of(), true);
    return new Replay(
            new ReplayMemory(Conditions.of(lab)),
            program,
            Suite.load(lab).traces().get(0),
            List.of())
        .run();
  }
}
