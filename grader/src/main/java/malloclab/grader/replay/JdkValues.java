package malloclab.grader.replay;

import java.io.PrintStream;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What arrays and JDK objects hold, as seen through their public methods. */
final class JdkValues {
  private JdkValues() {}

  /** Objects that can carry no data of the allocator's. */
  static boolean isInert(Object value) {
    return value instanceof Class
        || value instanceof PrintStream
        || value instanceof Enum
        || value.getClass() == Object.class;
  }

  /** The size of a value that cannot change, or 0 if it is not one. */
  static int boxedBytes(Object value) {
    if (value instanceof Integer || value instanceof Float) {
      return 4;
    }
    if (value instanceof Long || value instanceof Double) {
      return 8;
    }
    if (value instanceof Short || value instanceof Character) {
      return 2;
    }
    return value instanceof Byte || value instanceof Boolean
        ? 1
        : value instanceof OptionalInt ? 5 : 0;
  }

  /** The size of an object that is one changeable number, or 0 if it is not one. */
  static int counterBytes(Object value) {
    if (value instanceof Random || value instanceof SplittableRandom) {
      return 16;
    }
    return value instanceof AtomicLong
        ? 8
        : value instanceof AtomicInteger ? 4 : value instanceof AtomicBoolean ? 1 : 0;
  }

  /** Everything in an array, string or container, as an array; null if that cannot be seen. */
  static @Nullable Object contentsIfReadable(Object value) {
    try {
      return contents(value);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // A view of a collection can be stale, vast, or wrapped without end.
      return null;
    }
  }

  private static @Nullable Object contents(Object value) {
    if (value.getClass().isArray()) {
      return value;
    }
    if (value instanceof CharSequence || value instanceof Locale || value instanceof HexFormat) {
      return value.toString().toCharArray();
    }
    if (value instanceof BigInteger number) {
      return number.toByteArray();
    }
    if (value instanceof BitSet bits) {
      return bits.toLongArray();
    }
    List<@Nullable Object> items = new ArrayList<>();
    if (value instanceof Collection<?> collection) {
      items.addAll(collection);
    } else if (value instanceof Map<?, ?> map) {
      items.addAll(map.keySet());
      items.addAll(map.values());
    } else if (value instanceof Optional<?> optional) {
      items.add(optional.orElse(null));
    } else if (value instanceof Throwable thrown) {
      items.addAll(List.of(thrown.getSuppressed()));
      items.add(thrown.getCause());
    } else {
      return null;
    }
    Object order = comparator(value);
    if (order != null) {
      items.add(order);
    }
    return items.toArray();
  }

  private static @Nullable Object comparator(Object value) {
    if (value instanceof SortedMap<?, ?> map) {
      return map.comparator();
    }
    if (value instanceof SortedSet<?> set) {
      return set.comparator();
    }
    return value instanceof PriorityQueue<?> queue ? queue.comparator() : null;
  }

  static long arrayBytes(Object array) {
    return (long) Array.getLength(array) * bytesOf(array.getClass().getComponentType());
  }

  /** References count as 4 bytes, like the lab's pointers. */
  static int bytesOf(Class<?> type) {
    if (type == long.class || type == double.class) {
      return 8;
    }
    if (type == short.class || type == char.class) {
      return 2;
    }
    return type == byte.class || type == boolean.class ? 1 : 4;
  }

  static Object copyOf(Object array) {
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, 0, copy, 0, length);
    return copy;
  }

  /** Compares objects by identity, since equals may be the student's code. */
  static boolean same(Object array, Object copy) {
    if (!(array instanceof Object[] items && copy instanceof Object[] copied)) {
      return Objects.deepEquals(array, copy);
    }
    boolean same = items.length == copied.length;
    for (int i = 0; same && i < items.length; i++) {
      same = items[i] == copied[i];
    }
    return same;
  }
}
