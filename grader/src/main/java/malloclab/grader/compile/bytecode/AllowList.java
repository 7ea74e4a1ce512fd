package malloclab.grader.compile.bytecode;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import malloclab.grader.support.Installation;

/**
 * The parts of the JDK and of this project that a submission may use: those that only compute.
 * Names are internal ones, with slashes.
 */
public final class AllowList {
  static final String UNSEEDED = "unseeded random numbers";

  private static final List<String> RESERVED_TREES =
      List.of(
          "malloclab.allocators",
          "malloclab.checker",
          Installation.ROOT_PACKAGE,
          "java",
          "javax",
          "jdk",
          "sun",
          "com.sun");

  private static final Set<String> CLASSES = new HashSet<>();

  static {
    allow(
        "malloclab/",
        "MmAllocator Heap Layout Walker FreeLists CircularLists FreeTrees"
            + " BadFreeException WildAccessException");
    allow(
        "java/lang/",
        "Object String StringBuilder StringBuffer CharSequence Appendable Math StrictMath Number"
            + " Integer Long Short Byte Character Boolean Float Double Void Enum Record Comparable"
            + " Iterable Runnable AutoCloseable Cloneable Throwable");
    allow(
        "java/util/",
        "Arrays Objects Optional OptionalInt OptionalLong OptionalDouble Collections Comparator"
            + " Iterator ListIterator PrimitiveIterator Collection List ArrayList LinkedList Vector"
            + " Stack Queue Deque ArrayDeque PriorityQueue Set HashSet LinkedHashSet SortedSet"
            + " NavigableSet TreeSet EnumSet BitSet Map HashMap LinkedHashMap Hashtable SortedMap"
            + " NavigableMap TreeMap EnumMap IdentityHashMap AbstractMap StringJoiner HexFormat"
            + " Formatter Locale Random SplittableRandom IntSummaryStatistics LongSummaryStatistics"
            + " DoubleSummaryStatistics");
    allow(
        "java/util/stream/",
        "BaseStream Stream IntStream LongStream DoubleStream Collector Collectors");
    allow("java/util/concurrent/atomic/", "AtomicInteger AtomicLong AtomicBoolean");
    allow("java/math/", "BigInteger BigDecimal RoundingMode MathContext");
    allow("java/text/", "MessageFormat NumberFormat DecimalFormat");
    allow("java/io/", "Serializable Closeable StringWriter");
    allow("java/lang/annotation/", "Annotation");
    allow("java/util/regex/", "Pattern Matcher MatchResult");
    allow("java/nio/charset/", "StandardCharsets");
  }

  /** Classes of which only these members are allowed. */
  private static final Map<String, Set<String>> MEMBERS =
      Map.of(
          "java/lang/System", Set.of("out", "err", "arraycopy", "lineSeparator"),
          "java/io/PrintStream",
              Set.of("print", "println", "printf", "format", "append", "write", "flush"),
          "java/lang/Class",
              Set.of("desiredAssertionStatus", "getName", "getSimpleName", "isInstance", "cast"),
          "java/lang/invoke/LambdaMetafactory", Set.of("metafactory", "altMetafactory"),
          "java/lang/invoke/StringConcatFactory", Set.of("makeConcatWithConstants"),
          "java/lang/runtime/ObjectMethods", Set.of("bootstrap"));

  /** Members refused on every class, because they are inherited, each with what it would give. */
  private static final Map<String, String> REFUSED_NAMES =
      Map.ofEntries(
          Map.entry("wait", "threads"),
          Map.entry("notify", "threads"),
          Map.entry("notifyAll", "threads"),
          Map.entry("finalize", "finalizers"),
          Map.entry("getStackTrace", "reflection"),
          Map.entry("setStackTrace", "reflection"),
          Map.entry("describeConstable", "reflection"),
          Map.entry("resolveConstantDesc", "reflection"),
          Map.entry("intern", "storage outside the heap"),
          Map.entry("setDefault", "storage outside the heap"),
          Map.entry("random", UNSEEDED),
          Map.entry("getInteger", "the environment"),
          Map.entry("getBoolean", "the environment"));

  private AllowList() {}

  /** Whether a package, with dots, is this project's or the JDK's. */
  public static boolean isReserved(String packageName) {
    for (String tree : RESERVED_TREES) {
      if ((packageName + ".").startsWith(tree + ".")) {
        return true;
      }
    }
    return packageName.equals("malloclab");
  }

  /** Whether a class may be named, as in a cast. Each of its members is checked separately. */
  static boolean allowsClass(String name) {
    return allowsWhole(name) || MEMBERS.containsKey(name);
  }

  static boolean allowsMember(String owner, String name, String descriptor) {
    Set<String> members = MEMBERS.get(owner);
    if (members != null) {
      return members.contains(name);
    }
    return allowsWhole(owner) && refusal(owner, name, descriptor).isEmpty();
  }

  /** What a member of an allowed class would give access to, or empty if it is harmless. */
  static String refusal(String owner, String name, String descriptor) {
    if (name.startsWith("parallel")) {
      return "threads";
    }
    if (owner.equals("java/lang/Long") && name.equals("getLong")) {
      return "the environment";
    }
    boolean seedless =
        owner.endsWith("Random") && name.equals("<init>") && descriptor.equals("()V");
    if (seedless || name.equals("shuffle") && descriptor.equals("(Ljava/util/List;)V")) {
      return UNSEEDED;
    }
    // Formatter(String) opens a file of that name.
    if (owner.equals("java/util/Formatter") && name.equals("<init>")) {
      return descriptor.startsWith("(Ljava/lang/String;") || descriptor.contains("File")
          ? "files"
          : "";
    }
    return REFUSED_NAMES.getOrDefault(name, "");
  }

  /**
   * Whether a student's class may extend or implement a class. A collection class written by the
   * student could hide its contents from the measurement of state.
   */
  static boolean allowsSupertype(String name) {
    boolean container =
        name.startsWith("java/util/")
            && !name.startsWith("java/util/function/")
            && !name.contains("Iterator")
            && !name.endsWith("Comparator")
            && !isThrowable(name);
    return allowsWhole(name)
        && !container
        && !name.equals("java/io/StringWriter")
        && !name.startsWith("java/text/")
        && !name.startsWith("java/math/");
  }

  private static boolean allowsWhole(String name) {
    int nested = name.indexOf('$');
    return CLASSES.contains(nested < 0 ? name : name.substring(0, nested))
        || name.startsWith("java/util/function/")
        || isThrowable(name);
  }

  private static boolean isThrowable(String name) {
    String folder = name.substring(0, name.lastIndexOf('/') + 1);
    return (name.endsWith("Exception") || name.endsWith("Error"))
        && (folder.equals("java/lang/")
            || folder.equals("java/util/")
            || folder.equals("java/io/"));
  }

  private static void allow(String folder, String names) {
    for (String name : names.split(" ")) {
      CLASSES.add(folder + name);
    }
  }
}
