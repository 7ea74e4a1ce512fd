package malloclab.grader.testing;

import malloclab.grader.pipeline.CompilerLink;
import malloclab.grader.pipeline.Grader;
import malloclab.grader.support.Log;

/**
 * One compiler and one worker for all the tests in a JVM, because starting them is most of a run.
 * They are reused as in a batch.
 */
public final class Warm {
  public static final CompilerLink COMPILER = new CompilerLink(false);
  static final Grader GRADER = new Grader(COMPILER, new Log());

  static {
    BuiltJars.useIfFresh();
    Runtime.getRuntime().addShutdownHook(new Thread(Warm::stop));
  }

  private Warm() {}

  private static void stop() {
    GRADER.close();
    COMPILER.close();
  }
}
