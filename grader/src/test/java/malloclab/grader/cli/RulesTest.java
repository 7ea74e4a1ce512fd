package malloclab.grader.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import malloclab.grader.testing.Run;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "static int calls; static long bytes; boolean flag;|calls++; bytes += size; flag = !flag;",
        "static final int[] LIMITS = {16, 32, 64}; static final String[] NAMES = {\"a\"};|int n = LIMITS[size % 3] + NAMES[0].length();",
        "static final int[] LOG = new int[1024]; static { for (int i = 2; i < 1024; i++) LOG[i] = LOG[i / 2] + 1; }|int n = LOG[size % 1024];",
        "static final List<Integer> SIZES = List.of(1, 200, 3000); static final Map<String, Long> BY = Map.of(\"a\", 1L << 40);|int n = SIZES.get(1) + BY.size();",
        "@interface Note { String value(); } @Note(\"x\") @Deprecated int noted;|java.util.regex.Pattern.compile(\"a+\").matcher(\"aa\").matches();",
        "int[] table;|if (table == null) table = new int[] {1, 2, 3};",
        "static class Tags { final Heap heap; int last; Tags(Heap heap) { this.heap = heap; } } Tags tags;|if (tags == null) tags = new Tags(heap); tags.last = size;",
        "enum Kind { SMALL(1), LARGE(2); final int n; Kind(int n) { this.n = n; } } Kind kind;|kind = size < 400 ? Kind.SMALL : Kind.LARGE; switch (kind) { case SMALL -> { } default -> Kind.valueOf(kind.name()); }",
        "record Fit(int at, int size) { } Fit last;|Fit fit = new Fit(1, size); if (!fit.equals(last)) fit.toString(); fit.hashCode(); last = fit;",
        "static final IntUnaryOperator UP = n -> n + 7 & ~7; final IntSupplier end = () -> heap.hi();|IntSupplier s = heap::size; UP.applyAsInt(s.getAsInt() + end.getAsInt());",
        "static final boolean DEBUG = true;|assert size > 0 : \"size \" + size; try { if (DEBUG) System.err.println(size); } finally { System.out.flush(); }",
        "String last = \"none\";|last = size < 400 ? \"small\" : \"large\"; System.out.printf(\"%08x %s%n\", size, String.format(\"%5d\", size).trim() + \"%d\".formatted(1)); switch (last) { case \"small\" -> { } default -> { } }",
        "Integer boxed = 0; final Random random = new Random(1);|boxed = Math.max(size, Integer.highestOneBit(size)) + Long.bitCount(size) + (int) Math.log(size) + random.nextInt(2); Integer.toHexString(size);",
        "static class Full extends Exception { Full(String why) { super(why); } } static final Full FULL = new Full(\"full\");|try { if (size > 400) throw FULL; throw new IllegalStateException(\"x\", new Full(\"y\")); } catch (Full e) { e.getMessage(); } catch (RuntimeException e) { e.printStackTrace(); }",
        "interface Policy { default int pad() { return 0; } } sealed interface Shape permits Dot { } record Dot() implements Shape { }|Object o = new Dot(); if (o instanceof Dot dot) new Policy() { }.pad(); synchronized (this) { int[] scratch = {size}; scratch[0]++; scratch.clone(); }",
        "int depth(int n) { return n == 0 ? 0 : 1 + depth(n - 1); }|depth(20000); Set<Integer> seen = new HashSet<>(); seen.add(size); IntStream.range(0, 5).map(i -> i * i).boxed().collect(Collectors.toList());",
        "class Scope implements AutoCloseable { public void close() { } }|try (Scope scope = new Scope()) { int i = 0; outer: do { for (int n : new int[] {1, 2}) { switch (n) { case 1: continue; default: continue outer; } } } while (++i < 3); }"
      })
  void acceptsHonestJavaOnBothClocks(String members, String code) {
    Source source = Source.bump().in("members", members).in("malloc", code);
    Run run =
        source.gradeBriefly(
            folder, "--clock", "wall", "-f", "short1.rep", "--set", "limits.timing_seconds=0.05");
    assertThat(run.expect(0).json().get("valid").asBoolean()).isTrue();
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      value = {
        "malloc|while (size > 0) { }",
        "malloc|do { try { while (size > 0) { } } catch (Throwable t) { } } while (size > 0);",
        "malloc|while (size > 0) { try { heap.getInt(heap.lo() / (size - size)); } catch (Throwable t) { } }",
        "malloc|while (size > 0) System.out.printf(\"still %d%n\", size);",
        "malloc|IntStream.iterate(0, i -> i).forEach(i -> { });",
        "members|static int n; static { while (n >= 0) n = 1; }",
        "members|int n; { twice(60); } void twice(int left) { if (left > 0) { twice(left - 1); twice(left - 1); } }",
        "members|{ again(); } void again() { try { again(); } finally { again(); } }"
      })
  void stopsEndlessCodeAtItsLine(String part, String code) {
    Source source = Source.bump().in(part, code + Source.BLAME);
    source.saveIn(folder);
    Run run = Run.grade(folder, "--json");
    assertThat(run.fault("endless").at("/stack/0").asText()).isEqualTo(source.blamed());
    assertThat(run.json().get("traces").findValuesAsText("kind"))
        .hasSize(11)
        .containsOnly("endless");
    assertThat(run.err().length()).isLessThan(40_000);
  }

  @Test
  void runsNoMoreTracesAfterAnEndlessDeepRecursion() {
    Source.bump()
        .in("members", "{ again(); } void again() { try { again(); } finally { again(); } }")
        .saveIn(folder);
    JsonNode traces = Run.grade(folder, "--json").expect(1).json().get("traces");
    assertThat(traces.at("/0/fault/message").asText()).contains("does not end");
    assertThat(traces.at("/1/fault/message").asText()).contains("not run");
  }

  @Test
  void blamesTheLoopThatNeverEndsAndNotTheOneInsideIt() {
    Source source =
        Source.bump()
            .in("members", "void spin() { for (int i = 0; i < 5000; i++) { } }")
            .in(
                "free",
                "while (ptr != NULL) {"
                    + Source.BLAME
                    + "\nfor (int i = 0; i < 900; i++) { }\nspin();\n}");
    assertThat(source.gradeBriefly(folder).fault("endless").at("/stack/0").asText())
        .isEqualTo(source.blamed());
  }

  @Test
  void aStaticThatInitDoesNotResetIsUnrepeatable() {
    Source source =
        Source.bump()
            .in("members", "static int spare;")
            .in("init", "heap.sbrk(spare); spare = (spare + 8) % 64;");
    JsonNode fault = source.gradeBriefly(folder, "--clock", "wall").fault("unrepeatable");
    assertThat(fault.get("help").asText()).contains("static field that init does not reset");
    assertThat(fault.get("notes").toString()).contains("Mm.spare");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "unrepeatable|int block = heap|if (runs > 3) return heap.lo() + 8; int block = heap",
        "unrepeatable|if (ptr != NULL && size > 0)|if (runs < 3 && ptr != NULL && size > 0)",
        "unrepeatable|/*free*/|if (runs > 3) heap.putInt(heap.hi() + 9, 1);",
        "rule|/*init*/|if (runs > 3) cheat = new int[100000];"
      })
  void behavingOtherwiseWhenTimedGainsNothing(String kind, String honest, String cheating) {
    Source source =
        Source.bump()
            .in("members", "static int runs; int[] cheat;")
            .in("init", "runs++;")
            .with(honest, cheating);
    source.gradeBriefly(folder, "--clock", "wall").fault(kind);
  }

  @Test
  void aFaultThatNeedsEarlierTracesSaysSo() {
    Source source =
        Source.bump()
            .in("members", "static int last;")
            .in("malloc", "if (last != NULL) heap.getInt(last); last = heap.hi() + 5;");
    JsonNode fault = source.gradeBriefly(folder, "-f", "short1.rep").fault("wild-access");
    assertThat(fault.get("help").asText()).contains("Reset every static field in init");
    assertThat(Run.grade(folder, "-f", "short2.rep", "-f", "short1.rep").out())
        .contains("grade -f short2.rep -f short1.rep\n");
  }
}
