package malloclab.grader.worker.state;

import java.io.PrintStream;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** The sizes of arrays, and of the JDK objects that hold no other objects. */
final class JdkValues {
  /**
   * The nearest of a class and its superclasses that declares an instance field, or else Object.
   */
  private static final ClassValue<Class<?>> FIRST_WITH_FIELDS =
      new ClassValue<>() {
        @Override
        protected Class<?> computeValue(Class<?> type) {
          for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
              return type;
            }
          }
          return type.getSuperclass() == null ? type : get(type.getSuperclass());
        }
      };

  private JdkValues() {}

  /** Objects that can carry no data of the allocator's. */
  static boolean isInert(Object value) {
    return value instanceof Class
        || value instanceof PrintStream
        || value instanceof Enum
        || !value.getClass().isArray() && hasNoFieldsBelow(value.getClass(), Object.class);
  }

  /** Whether a class adds no instance fields to those of one of its superclasses. */
  static boolean hasNoFieldsBelow(Class<?> type, Class<?> superclass) {
    return FIRST_WITH_FIELDS.get(type).isAssignableFrom(superclass);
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
        : value instanceof OptionalInt
            ? 5
            : value instanceof OptionalLong || value instanceof OptionalDouble ? 9 : 0;
  }

  /** The size of an object that is one changeable number, or 0 if it is not one. */
  static int counterBytes(Object value) {
    if (value.getClass() == Random.class || value instanceof SplittableRandom) {
      return 16;
    }
    return value instanceof AtomicLong
        ? 8
        : value instanceof AtomicInteger ? 4 : value instanceof AtomicBoolean ? 1 : 0;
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
