package malloclab.grader.compile.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllowListTest {
  @ParameterizedTest
  @CsvSource({
    "java/lang/Math, max, (II)I, true",
    "java/lang/Math, random, ()D, false",
    "java/lang/System, arraycopy, ()V, true",
    "java/lang/System, exit, (I)V, false",
    "java/lang/Long, parseLong, (Ljava/lang/String;)J, true",
    "java/lang/Long, getLong, (Ljava/lang/String;)Ljava/lang/Long;, false",
    "java/lang/Integer, getInteger, (Ljava/lang/String;)Ljava/lang/Integer;, false",
    "malloclab/Heap, getLong, (I)J, true",
    "malloclab/ArrayHeap, getLong, (I)J, false",
    "java/util/Arrays, sort, ([I)V, true",
    "java/util/Arrays, parallelSort, ([I)V, false",
    "java/util/Random, <init>, (J)V, true",
    "java/util/Random, <init>, ()V, false",
    "java/util/SplittableRandom, <init>, ()V, false",
    "java/util/SplittableRandom, nextInt, ()I, true",
    "java/util/Collections, shuffle, (Ljava/util/List;Ljava/util/Random;)V, true",
    "java/util/Collections, shuffle, (Ljava/util/List;)V, false",
    "java/util/Collections, reverse, (Ljava/util/List;)V, true",
    "java/util/Formatter, <init>, ()V, true",
    "java/util/Formatter, <init>, (Ljava/lang/Appendable;)V, true",
    "java/util/Formatter, <init>, (Ljava/lang/String;)V, false",
    "java/util/Formatter, <init>, (Ljava/io/File;)V, false",
    "java/util/Formatter, format, (Ljava/lang/String;[Ljava/lang/Object;)Ljava/util/Formatter;, true",
    "java/util/Map$Entry, getKey, ()Ljava/lang/Object;, true",
    "java/lang/Thread$State, values, ()V, false",
    "java/util/Locale, setDefault, (Ljava/util/Locale;)V, false"
  })
  void aMemberIsAllowedIfItOnlyComputes(
      String owner, String name, String descriptor, boolean allowed) {
    assertThat(AllowList.allowsMember(owner, name, descriptor)).isEqualTo(allowed);
  }

  @ParameterizedTest
  @CsvSource({
    "java/lang/Object, true, true",
    "java/lang/Record, true, true",
    "java/lang/AssertionError, true, true",
    "java/io/IOException, true, true",
    "java/util/NoSuchElementException, true, true",
    "java/util/function/IntPredicate, true, true",
    "java/util/Iterator, true, true",
    "java/util/Comparator, true, true",
    "java/util/ArrayList, true, false",
    "java/io/StringWriter, true, false",
    "java/text/DecimalFormat, true, false",
    "java/math/BigInteger, true, false",
    "java/io/PrintStream, true, false",
    "java/lang/Thread, false, false",
    "java/net/SocketException, false, false",
    "java/lang/reflect/InvocationTargetException, false, false"
  })
  void fewerClassesMayBeExtendedThanNamed(String name, boolean named, boolean extended) {
    assertThat(AllowList.allowsClass(name)).isEqualTo(named);
    assertThat(AllowList.allowsSupertype(name)).isEqualTo(extended);
  }

  @ParameterizedTest
  @CsvSource({
    "malloclab, true",
    "malloclab.checker, true",
    "malloclab.grader.x, true",
    "java.util, true",
    "malloclab.student, false",
    "javanese, false",
    "'', false"
  })
  void aPackageIsReservedByWholeNames(String name, boolean reserved) {
    assertThat(AllowList.isReserved(name)).isEqualTo(reserved);
  }
}
