package malloclab.grader.compile.bytecode;

import java.util.Set;
import malloclab.grader.compile.bytecode.ClassSet.Use;

/**
 * The JDK's methods that cost no steps: each takes about as long as the code that a student would
 * write instead. Every call that only some versions of javac add must be among them.
 */
final class CheapCalls {
  private static final Set<String> NUMBER_CLASSES =
      names("Math StrictMath Number Integer Long Short Byte Character Boolean Float Double");

  /** Each is about as slow as {@code Math.log}. */
  private static final Set<String> SLOW_ARITHMETIC =
      names(
          "log log10 log1p exp expm1 pow cbrt hypot sin cos tan asin acos atan atan2 sinh cosh tanh");

  /** All their methods are cheap, except those that make or read text. */
  private static final Set<String> SIMPLE_CLASSES =
      names(
          "Object Objects Enum Record Optional OptionalInt OptionalLong OptionalDouble Random"
              + " SplittableRandom AtomicInteger AtomicLong AtomicBoolean Iterator");

  private static final Set<String> LISTS = names("Iterable Collection List ArrayList");
  private static final Set<String> LIST_READS = names("get size isEmpty iterator");
  private static final Set<String> STRING_READS = names("charAt length isEmpty equals hashCode");

  private static final Set<String> OTHER_LAMBDA_METHODS = names("run compare");

  private CheapCalls() {}

  /** The method's owner must be a class of the JDK, or an array. */
  static boolean includes(Use method) {
    String type = method.owner().substring(method.owner().lastIndexOf('/') + 1);
    String name = method.name();
    if (NUMBER_CLASSES.contains(type) || SIMPLE_CLASSES.contains(type)) {
      return !SLOW_ARITHMETIC.contains(name) && !handlesText(method);
    }
    return switch (type) {
      case "Arrays" -> name.equals("binarySearch");
      case "String" -> STRING_READS.contains(name) || name.equals("valueOf") && takesObject(method);
      // Joining strings costs one call, at the toString that ends it.
      case "StringBuilder" -> name.equals("<init>") || name.equals("append");
      default -> LISTS.contains(type) && LIST_READS.contains(name) || runsALambda(method);
    };
  }

  private static boolean handlesText(Use method) {
    return method.descriptor().contains("Ljava/lang/String;") && !isMessageOrName(method.name());
  }

  private static boolean isMessageOrName(String name) {
    return name.equals("<init>") || name.equals("name") || name.equals("requireNonNull");
  }

  private static boolean takesObject(Use method) {
    return method.descriptor().startsWith("(Ljava/lang/Object;)");
  }

  private static boolean runsALambda(Use method) {
    return method.owner().startsWith("java/util/function/")
        || OTHER_LAMBDA_METHODS.contains(method.name());
  }

  private static Set<String> names(String words) {
    return Set.of(words.split(" "));
  }
}
