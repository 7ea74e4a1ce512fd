package malloclab.grader.worker.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import malloclab.Heap;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.testing.InProcess;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JavaStateCheckTest {
  /** A comparator with a way to hand itself out, and room for any amount of state. */
  private static final String BOOKS =
      "class Books implements Comparator<Object>, Comparable<Object> { final Map<Integer, Integer> sizes = new HashMap<>(); public int compare(Object a, Object b) { return 0; } public int compareTo(Object o) { return 0; } }";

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
    Fault fault =
        InProcess.replay(
            Source.bump().in("members", member).in("malloc", code == null ? "" : code),
            "rules.arrays=false");
    assertThat(fault.kind()).isEqualTo(FaultKind.RULE);
    assertThat(fault.message()).contains(".kept ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Collections.synchronizedSet(new TreeSet<>(books))",
        "Collections.checkedList(new ArrayList<>(), Object.class)",
        "Collections.unmodifiableSet(new TreeSet<>(books))",
        "Collections.unmodifiableMap(Collections.unmodifiableMap(new TreeMap<>(books)))",
        "Collections.unmodifiableCollection(Map.of(books, 1).values())",
        "Collections.unmodifiableList(List.of(books, 1, 2).subList(1, 2))",
        "Collections.newSetFromMap(new TreeMap<>(books))",
        "new HashMap<>(Map.of(1, books)).keySet()",
        "new TreeMap<Object, Object>().headMap(books)",
        "new TreeSet<Object>().headSet(books)",
        "new TreeSet<Object>().tailSet(books, true).descendingSet()",
        "new PriorityQueue<>(books)",
        "new TreeMap<>(Collections.reverseOrder(books))",
        "new AbstractMap.SimpleEntry<>(books, 1)",
        "Optional.of(books)",
        "Stream.of(books)",
        "new java.io.InterruptedIOException()",
        "new java.io.InvalidClassException(\"x\") { }",
        "new RuntimeException(\"x\".repeat(9000))",
        "new RuntimeException(\"x\".repeat(9000)) { public String getMessage() { return null; } }",
        "new RuntimeException(new Error() { final Object held = books; })"
      })
  void nothingHidesStateBehindAJdkObject(String expression) {
    // Only the JDK object leads to the map, which is far over the budget.
    Source source =
        Source.bump()
            .in("members", BOOKS + " Object kept;")
            .in(
                "init",
                "Books books = new Books(); books.sizes.putAll(IntStream.range(0, 2000).boxed().collect(Collectors.toMap(i -> i, i -> i))); kept = "
                    + expression
                    + ";");
    assertThat(InProcess.replay(source).kind()).isEqualTo(FaultKind.RULE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "StringBuilder kept = new StringBuilder();|kept.ensureCapacity(size);",
        "Vector<Object> kept = new Vector<>();|kept.ensureCapacity(size);",
        "BitSet kept = new BitSet();|kept.set(size); kept.clear();"
      })
  void aCapacityIsStateToo(String member, String code) {
    assertThat(InProcess.replay(Source.bump().in("members", member).in("malloc", code)).message())
        .contains("changes from one call");
  }

  @Test
  void aHeapThatIsALambdaDoesNotHideAChange() {
    String methods =
        Stream.of(Heap.class.getMethods())
            .filter(method -> !method.getName().equals("sbrk"))
            .map(
                method ->
                    "default "
                        + method.getReturnType()
                        + " "
                        + method.getName()
                        + "("
                        + Stream.of(method.getParameters())
                            .map(Object::toString)
                            .collect(Collectors.joining(", "))
                        + ") { throw new Error(); }")
            .collect(Collectors.joining(" "));
    Source source =
        Source.bump()
            .in("members", "interface Door extends Heap { " + methods + " }")
            .in(
                "members",
                "Heap kept = (Door) new ArrayList<Integer>(Collections.nCopies(50, 1))::remove;")
            .in("malloc", "kept.sbrk(0);");
    assertThat(InProcess.replay(source).message()).contains("ArrayList that changes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Arrays.asList(1, 2)",
        "Set.of(1, 2, 3)",
        "Stream.of(1, 2).toList()",
        "new TreeSet<>(List.of(16, 32))",
        "new TreeMap<>(Collections.reverseOrder())",
        "Collections.unmodifiableList(Arrays.asList(1, 2))",
        "Collections.unmodifiableList(Collections.unmodifiableList(new ArrayList<>()))",
        "Collections.unmodifiableCollection(List.of(1))",
        "Collections.unmodifiableMap(new HashMap<>(Map.of(1, 2)))",
        "Collections.unmodifiableNavigableSet(new TreeSet<>(List.of(1)))",
        "Collections.emptyList()",
        "List.of(Map.entry(16, 0))",
        "new IllegalStateException(\"full\")",
        "new BadFreeException(\"bad\")",
        "Locale.ROOT",
        "new java.math.BigDecimal(\"1.5\")",
        "OptionalLong.of(1)"
      })
  void aConstantWhoseContentsCanBeSeenIsAllowed(String expression) {
    assertThat(
            InProcess.replay(
                Source.bump()
                    .in("members", "static final Object KEPT = " + expression + ";")
                    .in("malloc", "KEPT.hashCode();")))
        .isNull();
  }

  @Test
  void theStateBudgetIsExactAndALabCanChangeIt() {
    assertThat(InProcess.replay(Source.bump().in("members", ints(32, "")))).isNull();
    Source over = Source.bump().in("members", ints(32, "") + " static byte more;");
    Fault fault = InProcess.replay(over);
    assertThat(fault.message())
        .isEqualTo(
            "the allocator keeps 129 bytes of state outside the heap; the limit is 128 (rules.state_bytes)");
    assertThat(fault.notes())
        .singleElement()
        .asString()
        .contains("Mm.field0 (4), Mm.field1 (4)", "Mm.field31 (4), Mm.more (1)");
    assertThat(fault.stack()).isEmpty();
    assertThat(fault.help()).contains("in the heap");
    assertThat(InProcess.replay(over, "rules.state_bytes=129")).isNull();
  }

  @Test
  void suggestsFinalOnlyWhenThatWouldBeEnough() {
    Source source =
        Source.bump()
            .in("members", "int used = 1;")
            .in("members", ints(32, " = 8") + Source.BLAME)
            .in("free", "used++;");
    Fault fault = InProcess.replay(source);
    assertThat(fault.help()).contains("as final");
    assertThat(fault.stack()).singleElement().hasToString(source.blamed());
    assertThat(fault.notes().get(1)).contains("Mm.field0").doesNotContain("Mm.used");
    assertThat(InProcess.replay(source.with("int field", "final int field"))).isNull();
    assertThat(InProcess.replay(Source.bump().in("members", "int one = 1; " + ints(40, ""))).help())
        .doesNotContain("final");
  }

  @Test
  void aFormatterBelongsInALocalVariable() {
    Source source =
        Source.bump()
            .in(
                "members",
                "static final java.text.NumberFormat SHARE = new java.text.DecimalFormat();");
    assertThat(InProcess.replay(source).help())
        .isEqualTo("Make it a local variable of the method that uses it.");
  }

  @Test
  void arraysThatChangeAreStateWithinTheBudget() {
    Source heads =
        Source.bump().in("members", "int[] heads = new int[32];").in("malloc", "heads[0] = size;");
    assertThat(InProcess.replay(heads)).isNull();
    assertThat(InProcess.replay(heads, "rules.arrays=false").message())
        .contains("an array that changes");
    assertThat(InProcess.replay(heads.with("int[32]", "int[33]")).message())
        .contains("132 bytes", "field Mm.heads holds most");
    assertThat(InProcess.replay(heads.with("int[32]", "int[9000]"), "rules.state_bytes=64KiB"))
        .isNull();
  }

  @Test
  void tablesThatAreTooLargeAreReportedAsTables() {
    Fault fault =
        InProcess.replay(
            Source.bump()
                .in("members", "static final int[] A = new int[1200], B = new int[1200];"));
    assertThat(fault.message()).contains("9604 bytes of constant tables");
    assertThat(fault.notes().get(0)).contains("Mm.A (4800), Mm.B (4800)");
  }

  @Test
  void aTableMayBeBuiltOnFirstUseButNotBuiltAgain() {
    Source late =
        Source.bump()
            .in("members", "int[] table;")
            .in("malloc", "if (table == null) table = new int[1000];");
    assertThat(InProcess.replay(late)).isNull();
    assertThat(InProcess.replay(late.with("if (table == null) ", "")).message())
        .contains("4004 bytes of state");
    assertThat(InProcess.replay(late.in("free", "table[0] = ptr;")).message())
        .contains("4004 bytes of state");
  }

  private static String ints(int count, String initialiser) {
    return IntStream.range(0, count)
        .mapToObj(i -> "int field" + i + initialiser + ";")
        .collect(Collectors.joining(" "));
  }
}
