package malloclab.grader.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import malloclab.grader.support.Checkout;
import malloclab.grader.support.Run;
import malloclab.grader.support.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RulesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new java.io.File(\"x\").exists();",
        "new Formatter(\"x\");",
        "new java.io.PrintStream(\"x\");",
        "java.nio.file.Files.exists(null);",
        "new java.net.Socket();",
        "new ProcessBuilder();",
        "Runtime.getRuntime();",
        "new Thread();",
        "IntStream.range(0, 9).parallel();",
        "heap.notify();",
        "heap.getClass().getDeclaredFields();",
        "new RuntimeException() { }.getStackTrace();",
        "Class.forName(\"x\");",
        "Mm.class.getClassLoader();",
        "System.loadLibrary(\"c\");",
        "System.nanoTime();",
        "java.time.Instant.now();",
        "new Random();",
        "Math.random();",
        "System.exit(0);",
        "System.getenv();",
        "Long.getLong(\"x\");",
        "System.setOut(null);",
        "System.out.close();",
        "\"x\".intern();",
        "LongSupplier clock = System::nanoTime;",
        "Supplier<Object> thread = Thread::new;",
        "Runnable later = () -> System.exit(0);",
        "Object other = (ArrayHeap) heap;",
        "malloclab.grader.replay.Meter.reset();",
        "new malloclab.allocators.SeglistAllocator();"
      })
  void refusesReachingOutsideBeforeAnythingRuns(String code) {
    Source source =
        Source.bump()
            .in("members", "static { System.out.println(\"it ran\"); }")
            .in("members", "void neverCalled() throws Exception {\n" + code + Source.BLAME + "\n}");
    Run run = source.gradeBriefly(folder);
    assertThat(run.fault("rule").at("/stack/0").asText()).isEqualTo(source.blamed());
    assertThat(run.err()).doesNotContain("it ran");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "native void boost();|native code",
        "protected void finalize() { }|finalizer",
        "static class Later extends Thread { }|threads",
        "static class Hiding extends ArrayList<Integer> { }|may not extend"
      })
  void refusesDeclarations(String member, String words) {
    assertThat(
            Source.bump()
                .in("members", member)
                .gradeBriefly(folder)
                .fault("rule")
                .get("message")
                .asText())
        .contains(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"malloclab", "malloclab.allocators", "malloclab.grader.replay"})
  void refusesOurPackages(String name) {
    Source.bump()
        .with("import java.util.*;", "package " + name + "; import java.util.*;")
        .gradeBriefly(folder)
        .fault("rule");
    Source.bump().saveIn(folder.resolve("two"));
    Checkout.write(folder.resolve("two/Planted.java"), "package " + name + "; class Planted { }");
    Run.grade(folder, "two", "--json").fault("rule");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "Map<Integer, Integer> kept = new HashMap<>();|kept.put(size, size);",
        "static List<Integer> kept = new ArrayList<>();|kept.add(size);",
        "final int[] kept = new int[16];|kept[0] = size;",
        "static final int[][] kept = {{1}, {2}};|kept[1][0] = size;",
        "int[] kept = new int[4];|kept = new int[] {size};",
        "int[] kept = new int[4];|Arrays.fill(kept, size);",
        "static final int[] kept = new int[5000];|",
        "String kept = \"\";|kept += size;",
        "StringBuilder kept = new StringBuilder();|kept.append(size);",
        "BitSet kept = new BitSet();|kept.set(size);",
        "record Node(int size, Node next) { } Node kept;|kept = new Node(size, kept);",
        "IntSupplier kept = () -> 0;|IntSupplier old = kept; kept = () -> old.getAsInt() + size;",
        "static class Holder { static int[] kept = new int[2]; }|Holder.kept[0] = size + heap.size();",
        "enum Box { IT; final int[] kept = new int[2]; }|Box.IT.kept[0] = size + heap.size();",
        "IntConsumer kept = make(new int[1]); static IntConsumer make(int[] a) { return n -> a[0] = n; }|kept.accept(size);",
        "Consumer<Integer> kept = new ArrayList<Integer>()::add;|kept.accept(size);",
        "List<Integer> kept = Collections.nCopies(1 << 30, 1);|",
        "List<Integer> kept; { var all = new ArrayList<>(List.of(1)); kept = all.subList(0, 1); all.add(2); }|",
        "Iterator<Integer> kept = List.of(1).iterator();|",
        "static final RuntimeException kept = new RuntimeException();|kept.addSuppressed(new Error());"
      })
  void refusesStateOutsideTheHeapAndNamesTheField(String member, String code) {
    JsonNode fault =
        Source.bump()
            .in("members", member)
            .in("malloc", code == null ? "" : code)
            .gradeBriefly(folder)
            .fault("rule");
    assertThat(fault.get("message").asText()).contains(".kept ");
    assertThat(fault.get("help").asText()).contains("in the heap");
  }

  @Test
  void theStateBudgetIsExactAndALabCanChangeIt() {
    Source.bump().in("members", ints(32)).gradeBriefly(folder).expect(0);
    Source over = Source.bump().in("members", ints(32) + " static byte more;");
    over.gradeBriefly(folder).fault("rule");
    over.gradeBriefly(folder, "--set", "rules.state_bytes=129").expect(0);
  }

  @Test
  void aLabCanAllowArraysWithinTheBudget() {
    Source heads =
        Source.bump().in("members", "int[] heads = new int[32];").in("malloc", "heads[0] = size;");
    heads.gradeBriefly(folder, "--set", "rules.arrays=true").expect(0);
    heads
        .with("int[32]", "int[33]")
        .gradeBriefly(folder, "--set", "rules.arrays=true")
        .fault("rule");
    heads
        .with("int[32]", "int[9000]")
        .gradeBriefly(folder, "--set", "rules.arrays=true", "--set", "rules.state_bytes=64KiB")
        .expect(0);
  }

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
    assertThat(fault.get("help").asText()).contains("reset every one of them in init");
    assertThat(Run.grade(folder, "-f", "short2.rep", "-f", "short1.rep").out())
        .contains("grade -f short2.rep -f short1.rep\n");
  }

  private static String ints(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "int field" + i + ";")
        .collect(Collectors.joining(" "));
  }
}
