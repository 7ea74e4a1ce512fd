package malloclab.grader.run;

import malloclab.grader.result.Fault;
import malloclab.grader.submission.Program;
import malloclab.grader.submission.Submission;
import org.jspecify.annotations.Nullable;

/** A submission after compiling and the bytecode rules: it has either a program or a refusal. */
public record Compiled(Submission submission, @Nullable Program program, @Nullable Fault refusal) {}
