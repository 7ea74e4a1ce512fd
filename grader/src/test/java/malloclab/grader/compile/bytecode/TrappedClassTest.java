package malloclab.grader.compile.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import malloclab.grader.testing.InProcess;
import malloclab.grader.testing.Source;
import malloclab.grader.worker.runtime.LoadedProgram;
import org.junit.jupiter.api.Test;

/** A class must still load after traps are put in it, and a finalizer in it must do nothing. */
class TrappedClassTest {
  @Test
  void aFinalizerDoesNothingWhenTheJvmCallsIt() throws Throwable {
    Source source =
        Source.bump()
            .in(
                "members",
                "public int runs; public void finalize() { try { runs++; } catch (RuntimeException e) { } }");
    Object allocator = new LoadedProgram(InProcess.program(source), List.of(), true).newAllocator();
    allocator.getClass().getMethod("finalize").invoke(allocator);
    assertThat(allocator.getClass().getField("runs").getInt(allocator)).isZero();
  }

  @Test
  void anAbstractFinalizerIsHarmless() {
    Source source =
        Source.bump()
            .in(
                "members",
                "abstract static class Base { protected abstract void finalize(); static void use() { } }")
            .in("free", "Base.use();");
    assertThat(InProcess.replay(source)).isNull();
  }

  /** For a try inside the arguments, javac moves the unfinished object to a local variable. */
  @Test
  void aForbiddenObjectMayWaitInALocalVariableForItsArguments() {
    Source source =
        Source.bump()
            .in(
                "free",
                "if (ptr == -1) new Thread(switch (ptr) { default -> { try { yield \"a\" + ptr; } catch (RuntimeException e) { yield \"b\"; } } });");
    assertThat(InProcess.replay(source)).isNull();
  }
}
