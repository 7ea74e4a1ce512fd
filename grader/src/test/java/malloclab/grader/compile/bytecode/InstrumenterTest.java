package malloclab.grader.compile.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import malloclab.MmAllocator;
import malloclab.grader.model.submission.Program;
import malloclab.grader.testing.InProcess;
import malloclab.grader.testing.Source;
import malloclab.grader.worker.runtime.LoadedProgram;
import malloclab.grader.worker.runtime.Meter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs pieces of instrumented code, and reads what they reported to the {@link Meter}. */
class InstrumenterTest {
  private static final String MEMBERS =
      """
      int number; Object reference; static Object shared; int[] array = new int[1];
      int down(int n) { return n == 0 ? 0 : down(n - 1); }
      int even(int n) { return n == 0 ? 0 : odd(n - 1); }
      int odd(int n) { return even(n - 1); }
      int leaf() { return 1; }
      static class Base { int go(int n) { return n; } }
      static class Sub extends Base { int go(int n) { Base b = this; return n == 0 ? 0 : b.go(n - 1); } }
      static class Sink implements IntConsumer { public void accept(int n) { } }
      """;

  /** {@code charge} is taken from the budget against endless code, and is not scored. */
  private record Piece(String code, int steps, boolean touchesState, int charge) {}

  private static final List<Piece> PIECES =
      List.of(
          new Piece("number = leaf() + Math.max(1, number);", 0, false, 0),
          new Piece("for (int i = 0; i < 7; i++) number++;", 7, false, 0),
          new Piece("int i = 0; do { i++; } while (i < 7);", 6, false, 0),
          new Piece(
              "for (int i = 0; i < 3; i++) for (int j = 0; j < 4; j++) number++;", 15, false, 0),
          new Piece("down(5);", 5, false, 0),
          new Piece("even(6);", 6, false, 0),
          new Piece("new Sub().go(4);", 4, false, 0),
          new Piece("IntStream.range(0, 9).forEach(i -> number++);", 9, true, 2 * 40),
          new Piece("IntStream.range(0, 9).forEach(new Sink());", 9, true, 2 * 40),
          new Piece("reference = null;", 0, true, 0),
          new Piece("shared = null;", 0, true, 0),
          new Piece("array[0] = 1;", 0, true, 0),
          new Piece("Arrays.fill(array, 1);", 0, true, 40),
          new Piece("number = new int[800].length;", 0, false, 100),
          new Piece("try { number /= 0; } catch (ArithmeticException e) { }", 0, false, 1000));

  /** One program holds them all, since compiling takes most of the time. malloc picks a piece. */
  private static Program program;

  @BeforeAll
  static void compile() {
    String cases =
        IntStream.range(0, PIECES.size())
            .mapToObj(i -> "case " + i + " -> { " + PIECES.get(i).code() + " }\n")
            .collect(Collectors.joining());
    program =
        InProcess.program(
            Source.bump()
                .in("members", MEMBERS)
                .in("malloc", "switch (size) {" + cases + "} if (size >= 0) return 0;"));
  }

  @AfterEach
  void liftTheLimit() {
    Meter.reset();
  }

  static List<Piece> pieces() {
    return PIECES;
  }

  @ParameterizedTest
  @MethodSource("pieces")
  void meteredCodeReportsRepetitionAndPossibleChangesOfState(Piece piece) throws Throwable {
    assertThat(measure(piece, true)).isEqualTo(piece);
  }

  @ParameterizedTest
  @MethodSource("pieces")
  void plainCodeReportsNothing(Piece piece) throws Throwable {
    assertThat(measure(piece, false)).isEqualTo(new Piece(piece.code(), 0, false, 0));
  }

  private static Piece measure(Piece piece, boolean metered) throws Throwable {
    MmAllocator allocator = new LoadedProgram(program, List.of(), metered).newAllocator();
    // The first call may initialise classes, which is reported too.
    allocator.malloc(PIECES.indexOf(piece));
    Meter.reset();
    Meter.stateTouched = false;
    allocator.malloc(PIECES.indexOf(piece));
    return new Piece(
        piece.code(), (int) Meter.work(), Meter.stateTouched, (int) (Long.MAX_VALUE - Meter.limit));
  }
}
