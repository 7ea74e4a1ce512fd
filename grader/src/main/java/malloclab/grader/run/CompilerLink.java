package malloclab.grader.run;

import java.util.Objects;
import java.util.Optional;
import malloclab.grader.lab.Setting;
import malloclab.grader.result.Fault;
import malloclab.grader.result.FaultKind;
import malloclab.grader.submission.Program;
import malloclab.grader.submission.Submission;
import malloclab.grader.worker.Child;
import malloclab.grader.worker.GraderFailure;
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
  synchronized void begin(Submission submission) {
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

  /** Waits for a submission, beginning it if need be. Threads take turns. */
  synchronized Compiled finish(Submission submission, double seconds) {
    try {
      begin(submission);
      Reply reply = found != null ? new Reply.Compiled(found) : await(seconds);
      begun = null;
      if (reply instanceof Reply.Refused refused) {
        return new Compiled(submission, null, refused.fault());
      }
      Program program = ((Reply.Compiled) reply).program();
      if (cached && found == null) {
        // Its background work would only compete with the run.
        close();
        ProgramCache.store(submission, program);
      }
      return new Compiled(submission, program, null);
    } catch (GraderFailure e) {
      close();
      throw e;
    }
  }

  private Reply await(double seconds) {
    Optional<Reply> reply = Objects.requireNonNull(child).receive(seconds);
    if (reply.isPresent()) {
      return reply.get();
    }
    close();
    String message = "compiling took too long (" + Setting.COMPILE_SECONDS.key() + ")";
    return new Reply.Refused(Fault.of(FaultKind.COMPILE, message));
  }

  @Override
  public synchronized void close() {
    begun = null;
    if (child != null) {
      child.close();
      child = null;
    }
  }
}
