package malloclab.grader.worker.interpret;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import malloclab.grader.model.lab.Conditions;
import malloclab.grader.model.lab.Lab;
import malloclab.grader.model.submission.Program;
import malloclab.grader.model.submission.Submission;
import malloclab.grader.model.trace.Op;
import malloclab.grader.model.trace.Trace;
import malloclab.grader.model.trace.TraceBuilder;
import malloclab.grader.testing.CSource;
import malloclab.grader.testing.InProcess;
import malloclab.grader.testing.Pack;
import malloclab.grader.testing.Source;
import malloclab.grader.worker.replay.Observer;
import malloclab.grader.worker.replay.Replay;
import malloclab.grader.worker.replay.ReplayMemory;
import malloclab.grader.worker.runtime.LoadedProgram;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The interpreter does what the JVM does. */
class InterpreterTest {
  private static final String MANY_FEATURES =
      """
      enum Fit { FIRST, BEST }
      record Pair(int low, long high) { int sum() { return low + (int) high; } }
      interface Shape { default int sides() { return 3; } }
      static final class Square implements Shape { public int sides() { return 4; } }
      static final int[][] TABLE = {{1, 2}, {3, 5}};
      static int calls;
      long mixed;
      byte narrow;
      int guarded(int n) { try { return 10 / (n & 3); } catch (ArithmeticException e) { return 7; } }
      static int depth(int n) { return n == 0 ? 0 : 1 + depth(n >>> 2); }
      int padding(int size) {
        Shape shape = size % 2 == 0 ? new Square() : new Shape() {};
        int[] local = {size, -size, size++ * --size};
        local[1] += local[2] >> 3;
        mixed = mixed * 31 + ((long) size << 35) >>> 7;
        narrow += size;
        int chosen = switch (size % 5) { case 0 -> 9; case 1, 3 -> (char) -size; default -> (short) (size * 999); };
        double real = Math.sqrt(size) / 3f;
        IntUnaryOperator twice = n -> 2 * n;
        return (shape.sides() + new Pair(size, mixed).sum() + TABLE[size & 1][calls++ & 1] + local[1] + narrow
            + chosen + (real > 2.5 ? (int) real : Fit.BEST.ordinal()) + guarded(size) + depth(size)
            + twice.applyAsInt(size) + (shape instanceof Square ? 1 : 0) + Long.bitCount(mixed)) & 0x3f8;
      }
      """;

  static Stream<Named<Supplier<Submission>>> allocators() {
    return Stream.of(
        Named.of("textbook", () -> java(Source.textbook())),
        Named.of("lists", () -> java(Source.lists())),
        Named.of(
            "many features",
            () ->
                java(
                    Source.bump()
                        .in("members", MANY_FEATURES)
                        .in("malloc", "heap.sbrk(padding(size));"))),
        Named.of("classic C", () -> CSource.classic().submission()),
        Named.of("C with structs", () -> CSource.structs().submission()));
  }

  @ParameterizedTest
  @MethodSource("allocators")
  void placesEveryBlockWhereTheJvmDoes(Supplier<Submission> allocator) {
    Program program = InProcess.build(allocator.get()).program();
    ReplayMemory memory = new ReplayMemory(Conditions.of(Lab.standard()));
    for (int seed = 0; seed < 5; seed++) {
      Trace trace = randomTrace(new Random(seed));
      List<Integer> expected = new ArrayList<>();
      List<Integer> actual = new ArrayList<>();
      assertThat(new Replay(memory, load(program), trace, List.of(addressesTo(expected))).run())
          .isNull();

      LoadedProgram loaded = load(program);
      ProgramCode code = new ProgramCode(loaded);
      Interpreter interpreter = new Interpreter(code);
      boolean passes =
          new Replay(memory, loaded, trace, List.of(addressesTo(actual)))
              .passesWith(
                  real ->
                      new InterpretedAllocator(
                          interpreter, InterpretedAllocator.Entries.of(code), real, 100_000));

      assertThat(passes).isTrue();
      assertThat(actual).hasSize(trace.length()).isEqualTo(expected);
      assertThat(interpreter.statements()).isGreaterThan(2L * trace.length());
    }
  }

  @Test
  void aMethodWithForbiddenCodeIsLeftToTheJvmSoThatNoEditCanPassItsTrap() {
    Source source = Source.bump().in("free", "if (ptr == 12345) System.exit(0);");
    ProgramCode code = new ProgramCode(load(InProcess.program(source)));

    assertThat(code.procedures().stream().filter(method -> method.body(code) == null))
        .extracting(method -> method.callee().name())
        .containsExactly("free");
  }

  private static Submission java(Source source) {
    return new Pack().with("Mm.java", source).uploaded();
  }

  private static LoadedProgram load(Program program) {
    return new LoadedProgram(program, List.of(), true);
  }

  private static Observer addressesTo(List<Integer> addresses) {
    return replay -> {
      if (replay.op() > 0) {
        addresses.add(replay.payloads().address(replay.trace().slots()[replay.op() - 1]));
      }
    };
  }

  private static Trace randomTrace(Random random) {
    TraceBuilder trace = new TraceBuilder("random.rep");
    List<Integer> live = new ArrayList<>();
    for (int id = 0; id < 200; id++) {
      int size = 1 + random.nextInt(random.nextBoolean() ? 40 : 5000);
      int choice = live.isEmpty() ? 0 : random.nextInt(4);
      if (choice < 2) {
        live.add(id);
        trace.add(Op.MALLOC, id, 0, size);
      } else if (choice == 2) {
        trace.free(live.remove(random.nextInt(live.size())));
      } else {
        trace.realloc(live.get(random.nextInt(live.size())), size);
      }
    }
    return trace.build();
  }
}
