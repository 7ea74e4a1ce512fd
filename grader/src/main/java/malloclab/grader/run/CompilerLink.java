package malloclab.grader.run;

import java.util.Objects;
import java.util.Optional;
import malloclab.grader.lab.Setting;
import malloclab.grader.result.Fault;
import malloclab.grader.result.FaultException;
import malloclab.grader.result.FaultKind;
import malloclab.grader.submission.Program;
import malloclab.grader.submission.Submission;
import malloclab.grader.worker.Child;
import malloclab.grader.worker.Jvm;
import malloclab.grader.worker.Reply;
import malloclab.grader.worker.Request;
import org.jspecify.annotations.Nullable;

/** Compiles in a child JVM, because javac cannot be stopped any other way. It stays warm. */
public final class CompilerLink implements AutoCloseable {
  private static final long MAX_HEAP = 256L << 20;

  private final boolean cached;
  private @Nullable Child child;
  private @Nullable Submission begun;
  private @Nullable Program found;

  /** A batch does without the cache, since it compiles each submission once. */
  public CompilerLink(boolean cached) {
    this.cached = cached;
  }

  /** Starts on a submission, so that the caller can do other work before {@link #finish}. */
  public void begin(Submission submission) {
    if (begun == submission) {
      return;
    }
    if (begun != null && found == null) {
      close();
    }
    begun = submission;
    found = cached ? ProgramCache.find(submission).orElse(null) : null;
    if (found == null) {
      if (child == null) {
        child = new Child(Jvm.COMPILER, MAX_HEAP);
      }
      child.send(new Request.Compile(submission));
    }
  }

  /** The program, or a {@link FaultException} if the submission is refused. */
  public Program finish(Submission submission, double seconds) {
    begin(submission);
    begun = null;
    if (found != null || child == null) {
      return Objects.requireNonNull(found);
    }
    Optional<Reply> reply = child.receive(seconds);
    if (reply.isEmpty()) {
      close();
      String message = "compiling took too long (" + Setting.COMPILE_SECONDS.key() + ")";
      throw new FaultException(Fault.of(FaultKind.COMPILE, message));
    }
    if (reply.get() instanceof Reply.Refused refused) {
      throw new FaultException(refused.fault());
    }
    Program program = ((Reply.Compiled) reply.get()).program();
    if (cached) {
      // Its background work would only compete with the run.
      ProgramCache.store(submission, program);
      close();
    }
    return program;
  }

  @Override
  public void close() {
    begun = null;
    if (child != null) {
      child.close();
      child = null;
    }
  }
}
